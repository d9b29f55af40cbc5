// The scene as a graph sees it, made from three.js's own uniforms. Both stages include this.

uniform vec2 cel_size;
uniform vec4 cel_head_center; // w is the radius.
uniform vec3 cel_head_forward;
uniform vec3 cel_head_up;
uniform vec4 cel_fog; // w is the density.
uniform float cel_time;

// WebGL counts rows from the bottom.
#define CEL_Y_DOWN -1.0

vec3 cel_to_world(vec3 direction) {
    return direction * mat3(viewMatrix);
}

CelCamera cel_camera(mat4 projection) {
    CelCamera camera;
    camera.view = viewMatrix;
    camera.view_projection = projection * viewMatrix;
    camera.position = cel_to_world(-viewMatrix[3].xyz);
    camera.orthographic = projection[3][3];
    camera.forward = cel_to_world(vec3(0.0, 0.0, -1.0));
    camera.half_height = 1.0 / projection[1][1];
    camera.fov = degrees(2.0 * atan(camera.half_height));
    camera.size = cel_size;
    camera.texture_bias = 0.0;
    return camera;
}

// three.js divides by π where celgraph does not, so an intensity of π here is celgraph's 1.
CelLight cel_light() {
    CelLight light = CelLight(mat4(1.0), vec3(0.0, 1.0, 0.0), 0.0, vec3(0.0), 0.002);
#if NUM_DIR_LIGHTS > 0
    light.direction = cel_to_world(directionalLights[0].direction);
    light.color = directionalLights[0].color / PI;
    light.intensity = max3(light.color);
#endif
    return light;
}

CelHead cel_head() {
    return CelHead(cel_head_center.xyz, cel_head_center.w, cel_head_forward, cross(cel_head_forward, cel_head_up), cel_head_up);
}

void cel_add_ambient(inout CelWorld world) {
    vec3 weights[9];
    for (int index = 0; index < 9; index++) {
        weights[index] = vec3(0.0);
    }
#ifdef USE_LIGHT_PROBES
    // Each is a spherical harmonic's constant times its band's share of irradiance.
    float scales[9] = float[](0.886227, 1.023328, 1.023328, 1.023328, 0.858086, 0.858086, 0.247708, 0.858086, 0.429043);
    for (int index = 0; index < 9; index++) {
        weights[index] = lightProbe[index] * scales[index];
    }
#endif
    weights[0] += ambientLightColor;
#if NUM_HEMI_LIGHTS > 0
    for (int index = 0; index < NUM_HEMI_LIGHTS; index++) {
        vec3 up = cel_to_world(hemisphereLights[index].direction);
        vec3 slope = 0.5 * (hemisphereLights[index].skyColor - hemisphereLights[index].groundColor);
        weights[0] += hemisphereLights[index].groundColor + slope;
        weights[1] += slope * up.y;
        weights[2] += slope * up.z;
        weights[3] += slope * up.x;
    }
#endif
    for (int index = 0; index < 9; index++) {
        world.ambient[index] = vec4(weights[index] / PI, 0.0);
    }
}

CelWorld cel_world() {
    CelWorld world;
    cel_add_ambient(world);
    for (int index = 0; index < 4; index++) {
        world.point_position[index] = vec4(0.0, 0.0, 0.0, 1.0);
        world.point_color[index] = vec4(0.0);
    }
#if NUM_POINT_LIGHTS > 0
    for (int index = 0; index < min(NUM_POINT_LIGHTS, 4); index++) {
        // A distance of 0 means no limit.
        float range = pointLights[index].distance > 0.0 ? pointLights[index].distance : 1000.0;
        world.point_position[index] = vec4(cel_to_world(pointLights[index].position - viewMatrix[3].xyz), range);
        world.point_color[index] = vec4(pointLights[index].color / PI, 0.0);
    }
#endif
    world.fog_color = cel_fog.rgb;
    world.fog_density = cel_fog.w;
    world.time = cel_time;
    return world;
}
