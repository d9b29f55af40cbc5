// The scene as a graph sees it. character.gd sets these uniforms, since a shader cannot ask Godot for them.

group_uniforms Set_By_Celgraph;
uniform mat4 cel_head_frame; // It is at the head's centre, and as large as its radius.
uniform vec3 cel_sun_direction = vec3(0.0, 1.0, 0.0);
uniform vec3 cel_sun_color = vec3(1.0);
uniform vec3 cel_ambient[9];
uniform vec4 cel_lamp_places[4]; // w is the range.
uniform vec3 cel_lamp_colors[4];
uniform vec4 cel_fog; // w is the density.
group_uniforms;

#ifdef CEL_READS_DEPTH
uniform sampler2D cel_depth : hint_depth_texture, filter_nearest, repeat_disable;
#endif

// Godot counts rows from the top.
#define CEL_Y_DOWN 1.0

// The Compatibility renderer leaves colours in sRGB.
vec3 cel_linear(vec3 color) {
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
    return mix(pow((max(color, 0.0) + 0.055) / 1.055, vec3(2.4)), color / 12.92, lessThan(color, vec3(0.04045)));
#else
    return color;
#endif
}

vec4 cel_linear_texel(vec4 texel) {
    return vec4(cel_linear(texel.rgb), texel.a);
}

CelCamera cel_camera(mat4 view, mat4 placement, mat4 projection, vec2 size) {
    float half_height = 1.0 / abs(projection[1][1]);
    float fov = degrees(2.0 * atan(half_height));
    return CelCamera(view, projection * view, placement[3].xyz, projection[3][3], -placement[2].xyz, fov, size, half_height, 0.0);
}

// `lit` is 0 in a cast shadow. It travels in the member that celgraph keeps for its own shadow map.
CelLight cel_light(vec3 direction, vec3 color, float lit) {
    return CelLight(mat4(1.0), direction, max(color.r, max(color.g, color.b)), color, lit);
}

float cel_cast_shadow(CelLight sun, vec3 position, vec3 normal, float softness) {
    return sun.shadow_texel;
}

CelHead cel_head() {
    vec3 forward = normalize(cel_head_frame[2].xyz);
    vec3 up = normalize(cel_head_frame[1].xyz);
    return CelHead(cel_head_frame[3].xyz, length(cel_head_frame[0].xyz), forward, cross(forward, up), up);
}

CelWorld cel_world(float seconds) {
    CelWorld world;
    for (int index = 0; index < 9; index++) {
        world.ambient[index] = vec4(cel_ambient[index], 0.0);
    }
    for (int index = 0; index < 4; index++) {
        world.point_position[index] = cel_lamp_places[index];
        world.point_color[index] = vec4(cel_lamp_colors[index], 0.0);
    }
    world.fog_color = cel_fog.rgb;
    world.fog_density = cel_fog.w;
    world.time = seconds;
    return world;
}

vec4 cel_scene_depths(CelCamera camera, CelScreen screen, vec2 shift) {
#ifdef CEL_READS_DEPTH
    float stored = textureLod(cel_depth, (screen.pixel + vec2(shift.x, -shift.y)) / camera.size, 0.0).r;
    // Depth is reversed, so 0 is the background.
    if (stored <= 0.0) {
        return vec4(1000.0);
    }
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
    stored = 2.0 * stored - 1.0;
#endif
    // Along the camera's axis, z in clip space starts here and grows by this much a metre.
    float start = (camera.view_projection * vec4(camera.position, 1.0)).z;
    float slope = (camera.view_projection * vec4(camera.forward, 0.0)).z;
    return vec4(camera.orthographic > 0.5 ? (stored - start) / slope : start / (stored - slope));
#else
    return vec4(1000.0);
#endif
}

// Everything but the background counts as one flat part.
vec3 cel_scene_normal(CelCamera camera, CelScreen screen, vec2 shift, int index) {
    return vec3(0.0, 0.0, cel_scene_depths(camera, screen, shift).x < 1000.0 ? 2.0 : 0.0);
}
