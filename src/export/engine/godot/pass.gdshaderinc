// One pass of a part. CEL_VERTEX and CEL_FRAGMENT name the graph's functions for it.

varying vec3 cel_position;
varying vec3 cel_normal;
varying vec4 cel_tangent;
varying vec4 cel_uvs;
varying vec4 cel_color;
varying vec4 cel_smooth_normal; // w is the line's coverage.
varying vec3 cel_object_position;
varying vec4 cel_for_light; // The colour, and 1 on a front face.

#define CEL_CAMERA cel_camera(VIEW_MATRIX, INV_VIEW_MATRIX, PROJECTION_MATRIX, VIEWPORT_SIZE)
#define CEL_SUN cel_light(cel_sun_direction, cel_sun_color, 1.0)
#define CEL_POINT CelVaryings(FRAGCOORD, cel_position, cel_normal, cel_tangent, cel_uvs, cel_color, cel_smooth_normal.xyz, cel_object_position, cel_smooth_normal.w)

void vertex() {
    vec3 cel_outward = normalize(NORMAL);
    // The Compatibility renderer loses a skinned mesh's tangents. So TANGENT is one fixed vector, which only shows
    // how the bones have turned, and the extra UV sets hold the outline's normal and the real tangent in this frame.
    vec3 cel_across = normalize(cross(cel_outward, TANGENT));
    mat3 cel_frame = mat3(cross(cel_across, cel_outward), cel_across, cel_outward);
    vec4 cel_along = vec4(cel_frame * vec3(CUSTOM1.xy, 0.0), CUSTOM0.w);
    CelVertex cel_vertex = CelVertex(VERTEX, cel_outward, cel_along, UV, UV2, COLOR, cel_frame * CUSTOM0.xyz);
    CelVaryings cel_placed = CEL_VERTEX(CEL_CAMERA, CEL_SUN, cel_head(), cel_world(CEL_TIME), MODEL_MATRIX, cel_vertex);

    cel_position = cel_placed.position;
    cel_normal = cel_placed.normal;
    cel_tangent = cel_placed.tangent;
    cel_uvs = cel_placed.uvs;
    cel_color = cel_placed.color;
    cel_smooth_normal = vec4(cel_placed.smooth_normal, cel_placed.line_coverage);
    cel_object_position = cel_placed.object_position;

    VERTEX = (VIEW_MATRIX * vec4(cel_placed.position, 1.0)).xyz;
    NORMAL = mat3(VIEW_MATRIX) * cel_placed.normal;
#ifdef CEL_SOLID
    // A millimetre farther from the eye, so that the look's own draws pass the depth test.
    VERTEX += 0.001 * (PROJECTION_MATRIX[3][3] > 0.5 ? vec3(0.0, 0.0, -1.0) : normalize(VERTEX));
#else
    POSITION = cel_placed.pixel;
#endif
}

void fragment() {
    vec4 cel_shaded = CEL_FRAGMENT(CEL_CAMERA, CEL_SUN, cel_head(), cel_world(CEL_TIME), MODEL_MATRIX, CEL_POINT, FRONT_FACING);
    cel_for_light = vec4(cel_shaded.rgb, FRONT_FACING ? 1.0 : 0.0);
    ALBEDO = vec3(0.0);
#ifdef CEL_COLOR
    ALBEDO = vec3(1.0);
    ALPHA = cel_shaded.a;
#endif
#ifdef CEL_MARK
    ALPHA = 0.0;
#endif
#ifdef CEL_ERASER
    // Whatever is in front of the hair keeps its depth.
    if (cel_scene_depths(CEL_CAMERA, CelScreen(FRAGCOORD.xy, SCREEN_UV, true), vec2(0.0)).x < -VERTEX.z - 0.002) {
        discard;
    }
    ALPHA = 0.0;
    DEPTH = 0.0;
#endif
}

#ifdef CEL_COLOR
// The colour goes out here, since this is where every renderer works in linear light.
void light() {
    if (LIGHT_IS_DIRECTIONAL) {
#ifdef CEL_READS_SHADOW
        // Godot gives its shadow only here, so a graph that reads it is run again.
        CelLight cel_sun = cel_light(mat3(INV_VIEW_MATRIX) * LIGHT, LIGHT_COLOR / PI, ATTENUATION);
        vec4 cel_again = CEL_FRAGMENT(CEL_CAMERA, cel_sun, cel_head(), cel_world(CEL_TIME), MODEL_MATRIX, CEL_POINT, cel_for_light.a > 0.5);
        DIFFUSE_LIGHT = max(cel_again.rgb, 0.0);
#else
        DIFFUSE_LIGHT = max(cel_for_light.rgb, 0.0);
#endif
    }
}
#endif
