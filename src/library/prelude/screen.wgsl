// What exists only for a pixel: its place in the picture, the pre-passes and the shadow map.

struct Screen {
    pixel: vec2f, // from the top left
    uv: vec2f,
    front: bool,
}

var<private> screen: Screen;

@group(2) @binding(0) var depth_texture: texture_multisampled_2d<f32>;
@group(2) @binding(1) var shadow_texture: texture_depth_2d;
@group(2) @binding(2) var shadow_sampler: sampler_comparison;
@group(2) @binding(3) var normal_texture: texture_multisampled_2d<f32>;

// The eye depth, in metres, of the four samples of the pixel that is `shift` pixels away (y up).
// Averaging a mask over the four, instead of the depths, gives smooth edges without halos.
fn scene_depths(shift: vec2f) -> vec4f {
    let last = vec2f(textureDimensions(depth_texture)) - 1.0;
    let pixel = vec2i(clamp(screen.pixel + vec2f(shift.x, -shift.y), vec2f(0.0), last));
    return vec4f(
        textureLoad(depth_texture, pixel, 0).r,
        textureLoad(depth_texture, pixel, 1).r,
        textureLoad(depth_texture, pixel, 2).r,
        textureLoad(depth_texture, pixel, 3).r,
    );
}

// One of the four samples of that pixel: x and y of the view-space normal, and `part.id`. The background is all 0.
fn scene_normal(shift: vec2f, index: i32) -> vec3f {
    let last = vec2f(textureDimensions(normal_texture)) - 1.0;
    let pixel = vec2i(clamp(screen.pixel + vec2f(shift.x, -shift.y), vec2f(0.0), last));
    return textureLoad(normal_texture, pixel, index).gba;
}

// 1 where the main light reaches `position`, 0 in a cast shadow; `softness` is a blur radius in texels.
fn cast_shadow(position: vec3f, normal: vec3f, softness: f32) -> f32 {
    // Lifting the point clear of the blur's reach keeps a surface from shadowing itself.
    let lift = light.shadow_texel * (1.5 + 1.5 * softness);
    let clip = light.shadow_matrix * vec4f(position + (normal + light.direction) * lift, 1.0);
    let uv = vec2f(0.5, -0.5) * clip.xy + 0.5;
    let reach = softness / vec2f(textureDimensions(shadow_texture));
    var lit = 0.0;
    for (var tap = 0; tap < 9; tap++) {
        let offset = vec2f(f32(tap % 3 - 1), f32(tap / 3 - 1));
        let weight = (2.0 - abs(offset.x)) * (2.0 - abs(offset.y)) / 16.0;
        lit += weight * textureSampleCompareLevel(shadow_texture, shadow_sampler, uv + offset * reach, saturate(clip.z));
    }
    return lit;
}
