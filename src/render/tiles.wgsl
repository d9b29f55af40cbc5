// What lies behind tiles, and the depth of what they are drawn on.

struct Corner {
    @builtin(position) pixel: vec4f,
    @location(0) place: vec2f,
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> Corner {
    let place = vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0;
    return Corner(vec4f(place, 0.0, 1.0), place);
}

// The camera stands 4 m from the ball's centre.
@fragment
fn ball_depth(corner: Corner) -> @location(0) vec4f {
    let height = 1.0 - dot(corner.place, corner.place);
    return vec4f(4.0 - sqrt(max(height, 0.0)));
}

@group(0) @binding(0) var depths: texture_2d<f32>;

@fragment
fn listed_depth(corner: Corner) -> @location(0) vec4f {
    return textureLoad(depths, vec2u(corner.pixel.xy), 0);
}

// A slate that both black and white stand out from.
@fragment
fn backdrop() -> @location(0) vec4f {
    return vec4f(0.035, 0.045, 0.08, 1.0);
}
