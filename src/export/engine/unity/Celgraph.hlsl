// Turns Unity's conventions into celgraph's. It knows nothing of URP: CelgraphURP.hlsl gives it the cel_unity_ functions.
//
// Unity's space is left-handed, and it mirrors X as it imports the model. Mirroring X again gives celgraph's space.
// Unity's v runs up an image, and celgraph's runs down.

// 1 where ddy is the change down the picture, and -1 where it is the change up. Each pixel finds out.
static float cel_y_down = 1.0;
#define CEL_Y_DOWN cel_y_down

static const float4x4 CEL_MIRROR = float4x4(-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

float3 cel_mirror(float3 place) {
    return float3(-place.x, place.y, place.z);
}

// Mirroring turns the frame inside out, so the bitangent's sign changes.
float4 cel_mirror_tangent(float4 tangent) {
    return float4(cel_mirror(tangent.xyz), -tangent.w);
}

float2 cel_flip_v(float2 uv) {
    return float2(uv.x, 1.0 - uv.y);
}

uint2 cel_size(Texture2D image, int level) {
    uint width, height, levels;
    image.GetDimensions((uint)level, width, height, levels);
    return uint2(width, height);
}

float4 cel_load(Texture2D image, int2 place, int level) {
    return image.Load(int3(place.x, (int)cel_size(image, level).y - 1 - place.y, level));
}

// A graph's matrices hold a column in each row, as WGSL indexes them.
float4x4 cel_transform(float4x4 object_to_world) {
    return transpose(mul(CEL_MIRROR, mul(object_to_world, CEL_MIRROR)));
}

// Unity's view space is right-handed already. Its projection may be upside down, and its depth reversed.
CelCamera cel_camera(float4x4 unity_view, float4x4 projection, float2 size) {
    float4x4 view = mul(unity_view, CEL_MIRROR);
    CelCamera camera;
    camera.view = transpose(view);
    camera.view_projection = transpose(mul(projection, view));
    camera.position = -mul(view._m03_m13_m23, (float3x3)view);
    camera.orthographic = projection._m33;
    camera.forward = -view[2].xyz;
    camera.half_height = 1.0 / abs(projection._m11);
    camera.fov = degrees(2.0 * atan(camera.half_height));
    camera.size = size;
    camera.texture_bias = 0.0;
    return camera;
}

CelLight cel_light(float3 direction, float3 color) {
    CelLight light = (CelLight)0;
    light.direction = cel_mirror(direction);
    light.color = color;
    light.intensity = max(color.r, max(color.g, color.b));
    return light;
}

CelHead cel_head(float4 center, float3 forward, float3 up) {
    CelHead head;
    head.center = cel_mirror(center.xyz);
    head.radius = center.w;
    head.forward = cel_mirror(forward);
    head.up = cel_mirror(up);
    head.right = cross(head.forward, head.up);
    return head;
}

// A row for each channel. `first` has the weights of x, y, z and 1, `second` those of xy, yz, zz and zx,
// and `last` that of xx - yy.
void cel_set_ambient(inout CelWorld world, float3x4 first, float3x4 second, float3 last) {
    float4x3 a = transpose(first);
    float4x3 b = transpose(second);
    float3 weights[9] = { a[3] + b[2] / 3.0, a[1], a[2], -a[0], -b[0], b[1], b[2] / 3.0, -b[3], last };
    [unroll] for (int index = 0; index < 9; index++) {
        world.ambient[index] = float4(weights[index], 0.0);
    }
}

// Metres along the camera's axis, from z over w in clip space. It holds whichever way depth runs.
float cel_eye_depth(CelCamera camera, float depth) {
    float start = mul(float4(camera.position, 1.0), camera.view_projection).z;
    float slope = mul(float4(camera.forward, 0.0), camera.view_projection).z;
    return camera.orthographic > 0.5 ? (depth - start) / slope : start / (depth - slope);
}

// Where Unity's screen textures have the pixel that is `shift` away, with y up.
float2 cel_screen_uv(CelCamera camera, CelScreen screen, float2 shift) {
    return saturate(cel_flip_v(screen.pixel / camera.size) + shift / camera.size);
}

float4 cel_scene_depths(CelCamera camera, CelScreen screen, float2 shift) {
#ifdef CEL_COLOR
    return (float4)cel_eye_depth(camera, cel_unity_depth(cel_screen_uv(camera, screen, shift)));
#else
    return (float4)1000.0;
#endif
}

// Everything but the background counts as one part.
float3 cel_scene_normal(CelCamera camera, CelScreen screen, float2 shift, int index) {
#ifdef CEL_COLOR
    float3 normal = cel_mirror(cel_unity_normal(cel_screen_uv(camera, screen, shift)));
    return float3(mul(float4(normal, 0.0), camera.view).xy, dot(normal, normal) > 0.25 ? 2.0 : 0.0);
#else
    return (float3)0.0;
#endif
}

float cel_cast_shadow(CelLight light, float3 position, float3 normal, float softness) {
#ifdef CEL_COLOR
    // A centimetre of lift keeps a surface from shadowing itself.
    return cel_unity_shadow(cel_mirror(position + 0.01 * (normal + light.direction)));
#else
    return 1.0;
#endif
}
