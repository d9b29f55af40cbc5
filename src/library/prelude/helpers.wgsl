// Small functions that many nodes share. A `_vertex` twin stands in for its namesake in the vertex stage.

const PI = 3.14159265359;

fn safe_normalize(vector: vec3f) -> vec3f {
    let square = dot(vector, vector);
    return select(vec3f(0.0), vector * inverseSqrt(max(square, 1e-30)), square > 1e-30);
}

// Rec. 709.
fn luminance_of(color: vec3f) -> f32 {
    return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}

fn sample_map(image: Texture, uv: vec2f) -> vec4f {
    return textureSampleBias(image, image_sampler, uv, camera.texture_bias);
}

fn sample_map_vertex(image: Texture, uv: vec2f) -> vec4f {
    return textureSampleLevel(image, image_sampler, uv, 0.0);
}

fn sample_level(image: Texture, uv: vec2f, level: f32) -> vec4f {
    return textureSampleLevel(image, image_sampler, uv, level);
}

// Widths in pixels are meant for a picture 1080 high; this is what one such pixel measures here.
fn pixel_scale() -> f32 {
    return camera.size.y / 1080.0;
}

// `pad<T>(value)` is any width as a vec4f, filled with zeros.
fn pad_f32(value: f32) -> vec4f {
    return vec4f(value, 0.0, 0.0, 0.0);
}

fn pad_vec2f(value: vec2f) -> vec4f {
    return vec4f(value, 0.0, 0.0);
}

fn pad_vec3f(value: vec3f) -> vec4f {
    return vec4f(value, 0.0);
}

fn pad_vec4f(value: vec4f) -> vec4f {
    return value;
}
