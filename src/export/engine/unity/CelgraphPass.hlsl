// One pass. CEL_VERTEX and CEL_FRAGMENT name the graph's functions for it.

struct CelAttributes {
    float3 position : POSITION;
    float3 normal : NORMAL;
    float4 tangent : TANGENT;
    float4 color : COLOR;
    float2 uv : TEXCOORD0;
    float2 uv2 : TEXCOORD1;
    float2 outline_xy : TEXCOORD2;
    float2 outline_z : TEXCOORD3;
    CEL_ATTRIBUTE_EXTRAS
};

struct CelInterpolated {
    float4 pixel : SV_Position;
    float3 position : TEXCOORD0;
    centroid float3 normal : TEXCOORD1;
    float4 tangent : TEXCOORD2;
    centroid float4 uvs : TEXCOORD3;
    float4 color : TEXCOORD4;
    float4 smooth_normal : TEXCOORD5; // w is the line's coverage.
    float3 object_position : TEXCOORD6;
    CEL_INTERPOLATED_EXTRAS
};

CelVertex cel_vertex(CelAttributes input) {
    CelVertex made;
    made.position = cel_mirror(input.position);
    made.normal = normalize(cel_mirror(input.normal));
    made.tangent = cel_mirror_tangent(float4(normalize(input.tangent.xyz), input.tangent.w));
    made.uv = cel_flip_v(input.uv);
    made.uv2 = cel_flip_v(input.uv2);
    made.color = input.color;
    // The third and fourth UV sets hold the outline's normal in this frame.
    float3x3 frame = float3x3(made.tangent.xyz, cross(made.normal, made.tangent.xyz), made.normal);
    made.smooth_normal = mul(float3(input.outline_xy, input.outline_z.x), frame);
    return made;
}

CelWorld cel_world(CelUnityScene scene) {
    CelWorld world = (CelWorld)0;
    cel_set_ambient(world, scene.ambient_first, scene.ambient_second, scene.ambient_last);
    float4 places[4] = { _cel_lamp_place0, _cel_lamp_place1, _cel_lamp_place2, _cel_lamp_place3 };
    float4 colors[4] = { _cel_lamp_color0, _cel_lamp_color1, _cel_lamp_color2, _cel_lamp_color3 };
    [unroll] for (int index = 0; index < 4; index++) {
        world.point_position[index] = float4(cel_mirror(places[index].xyz), places[index].w);
        world.point_color[index] = colors[index];
    }
    world.fog_color = _cel_fog.rgb;
    world.fog_density = _cel_fog.w;
    world.time = scene.time;
    return world;
}

// What every function of a graph takes first.
#define CEL_SCENE(scene) \
    cel_camera(scene.view, scene.projection, scene.size), cel_light(scene.light_direction, scene.light_color), \
    cel_head(_cel_head_center, _cel_head_forward.xyz, _cel_head_up.xyz), cel_world(scene), cel_transform(scene.object_to_world)

CelInterpolated CelVertexMain(CelAttributes input) {
    CelInterpolated output = (CelInterpolated)0;
    CEL_BEGIN_VERTEX(input, output)
    CelUnityScene scene = cel_unity_scene();
    CelVaryings placed = CEL_VERTEX(CEL_SCENE(scene), cel_vertex(input));
#ifdef CEL_SHADOW
    output.pixel = cel_unity_shadow_place(cel_mirror(placed.position), normalize(cel_mirror(placed.normal)));
#else
    output.pixel = placed.pixel;
#endif
    output.position = placed.position;
    output.normal = placed.normal;
    output.tangent = placed.tangent;
    output.uvs = placed.uvs;
    output.color = placed.color;
    output.smooth_normal = float4(placed.smooth_normal, placed.line_coverage);
    output.object_position = placed.object_position;
    return output;
}

float4 CelFragmentMain(CelInterpolated input, bool is_front : SV_IsFrontFace) : SV_Target {
    CEL_BEGIN_FRAGMENT(input)
    CelUnityScene scene = cel_unity_scene();
    CelVaryings shaded;
    shaded.pixel = float4(cel_flip_v(cel_unity_screen_uv(input.pixel)) * scene.size, input.pixel.zw);
    shaded.position = input.position;
    shaded.normal = input.normal;
    shaded.tangent = input.tangent;
    shaded.uvs = input.uvs;
    shaded.color = input.color;
    shaded.smooth_normal = input.smooth_normal.xyz;
    shaded.object_position = input.object_position;
    shaded.line_coverage = input.smooth_normal.w;
    cel_y_down = ddy(shaded.pixel.y) < 0.0 ? -1.0 : 1.0;
    float4 color = CEL_FRAGMENT(CEL_SCENE(scene), shaded, is_front);
#if defined(CEL_DEPTH)
    return (float4)input.pixel.z;
#elif defined(CEL_NORMALS)
    return cel_unity_stored_normal(normalize(cel_mirror(input.normal)) * (is_front ? 1.0 : -1.0));
#else
    return max(color, 0.0);
#endif
}
