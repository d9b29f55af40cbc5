// One draw's fragment shader. CEL_ENTRY names the graph's function for it.

#include <common>
#include <packing>
#include <lights_pars_begin>
#include <shadowmap_pars_fragment>

uniform mat4 projectionMatrix;
uniform mat4 modelMatrix;
// The character alone, drawn before the picture: eye depth, x and y of the view-space normal, and the part's id.
uniform highp sampler2D cel_before;
uniform vec2 cel_corner; // of the viewport, in pixels

in vec3 cel_position;
centroid in vec3 cel_normal;
in vec4 cel_tangent;
centroid in vec4 cel_uvs;
in vec4 cel_color;
in vec4 cel_smooth_normal;
in vec3 cel_object_position;

#include <celgraph_scene>

vec4 cel_seen_before(CelCamera camera, CelScreen screen, vec2 shift) {
#ifdef CEL_PICTURE
    vec2 place = vec2(screen.pixel.x, camera.size.y - screen.pixel.y) + shift;
    return texelFetch(cel_before, ivec2(clamp(place, vec2(0.0), camera.size - 1.0)), 0);
#else
    return vec4(0.0);
#endif
}

vec4 cel_scene_depths(CelCamera camera, CelScreen screen, vec2 shift) {
    vec4 seen = cel_seen_before(camera, screen, shift);
    return vec4(seen.a > 0.0 ? seen.r : 1000.0);
}

vec3 cel_scene_normal(CelCamera camera, CelScreen screen, vec2 shift, int index) {
    return cel_seen_before(camera, screen, shift).gba;
}

#if defined(CEL_PICTURE) && defined(USE_SHADOWMAP) && NUM_DIR_LIGHT_SHADOWS > 0
uniform mat4 directionalShadowMatrix[NUM_DIR_LIGHT_SHADOWS];

float cel_cast_shadow(CelLight light, vec3 position, vec3 normal, float softness) {
    DirectionalLightShadow shadow = directionalLightShadows[0];
    mat4 to_map = directionalShadowMatrix[0];
    // Lifting the point clear of the blur's reach keeps a surface from shadowing itself.
    float texel = 1.0 / (length(vec3(to_map[0].x, to_map[1].x, to_map[2].x)) * shadow.shadowMapSize.x);
    vec3 lifted = position + (normal + light.direction) * texel * (1.5 + 1.5 * shadow.shadowRadius);
    vec4 place = to_map * vec4(lifted, 1.0);
    float lit = getShadow(directionalShadowMap[0], shadow.shadowMapSize, shadow.shadowIntensity, shadow.shadowBias, shadow.shadowRadius, place);
    return receiveShadow ? lit : 1.0;
}
#else
float cel_cast_shadow(CelLight light, vec3 position, vec3 normal, float softness) {
    return 1.0;
}
#endif

#include <celgraph_graph>

void main() {
    vec2 from_corner = gl_FragCoord.xy - cel_corner;
    vec4 pixel = vec4(from_corner.x, cel_size.y - from_corner.y, gl_FragCoord.zw);
    CelVaryings shaded = CelVaryings(
        pixel, cel_position, cel_normal, cel_tangent, cel_uvs, cel_color, cel_smooth_normal.xyz, cel_object_position, cel_smooth_normal.w
    );
#ifdef FLIP_SIDED
    // three.js draws back faces by turning the winding round.
    bool is_front = !gl_FrontFacing;
#else
    bool is_front = gl_FrontFacing;
#endif
    gl_FragColor = CEL_ENTRY(cel_camera(projectionMatrix), cel_light(), cel_head(), cel_world(), modelMatrix, shaded, is_front);

#if defined(CEL_SHADOW)
    gl_FragColor = packDepthToRGBA(gl_FragCoord.z);
#elif defined(CEL_PICTURE)
    gl_FragColor.rgb = max(gl_FragColor.rgb, 0.0);
    #include <tonemapping_fragment>
    #include <colorspace_fragment>
#endif
}
