// The backdrop and the ground, drawn over the whole picture before the character. It follows prelude/scene.wgsl.

struct Stage {
    ground_color: vec3f,
    ground_opacity: f32,
    shadow_color: vec3f,
    has_ground: f32,
    center: vec3f, // on the ground, under the character
    radius: f32,
    feet: array<vec4f, 2>, // x and z of an ellipse's centre, then its two radii
    near_color: vec3f,
    backdrop: f32, // 0 none, 1 sky, 2 gradient, 3 spot
    far_color: vec3f,
    under_color: vec3f, // below a sky's horizon
}

@group(1) @binding(1) var<uniform> stage: Stage;
@group(1) @binding(2) var shadow_texture: texture_depth_2d;
@group(1) @binding(3) var shadow_sampler: sampler_comparison;

struct Corner {
    @builtin(position) pixel: vec4f,
    @location(0) place: vec2f, // in half heights from the middle, y up
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> Corner {
    let clip = 4.0 * vec2f(f32(index & 1u), f32(index >> 1u)) - 1.0;
    return Corner(vec4f(clip, 0.5, 1.0), clip * vec2f(camera.size.x / camera.size.y, 1.0));
}

fn backdrop_color(place: vec2f, direction: vec3f) -> vec3f {
    let above = mix(stage.near_color, stage.far_color, 1.0 - exp(-6.0 * max(direction.y, 0.0)));
    let sky = mix(above, stage.under_color, 1.0 - exp(9.0 * min(direction.y, 0.0)));
    let share = select(smoothstep(0.0, 1.5, length(place)), 0.5 + 0.5 * place.y, stage.backdrop < 2.5);
    // Mixing the square roots gives a fade that looks even.
    let root = mix(sqrt(stage.near_color), sqrt(stage.far_color), share);
    return select(root * root, sky, stage.backdrop < 1.5);
}

// 1 in the character's shadow. Blurring the map and cutting it again rounds the shadow's corners.
fn cast_shade(point: vec3f) -> f32 {
    let clip = light.shadow_matrix * vec4f(point, 1.0);
    let uv = vec2f(0.5, -0.5) * clip.xy + 0.5;
    let reach = 2.0 / vec2f(textureDimensions(shadow_texture));
    var lit = 0.0;
    for (var tap = 0; tap < 9; tap++) {
        let offset = vec2f(f32(tap % 3 - 1), f32(tap / 3 - 1)) * reach;
        lit += textureSampleCompareLevel(shadow_texture, shadow_sampler, uv + offset, min(clip.z, 0.9999)) / 9.0;
    }
    let is_on_map = all(abs(clip.xy) < vec2f(1.0));
    return (1.0 - smoothstep(0.2, 0.8, lit)) * f32(is_on_map) * smoothstep(0.0, 0.1, light.direction.y);
}

fn contact_shade(point: vec3f) -> f32 {
    let reach = min(length((point.xz - stage.feet[0].xy) / stage.feet[0].zw), length((point.xz - stage.feet[1].xy) / stage.feet[1].zw));
    return 1.0 - smoothstep(0.75, 1.0, reach);
}

// The ground at a point, as a colour multiplied by its alpha.
fn ground_at(point: vec3f, behind: vec3f) -> vec4f {
    let away = distance(point, stage.center) / stage.radius;
    let floor_alpha = stage.ground_opacity * (1.0 - smoothstep(0.35, 1.0, away));
    let lit = stage.ground_color * (0.75 * light.color + ambient_light(vec3f(0.0, 1.0, 0.0)));
    let contact = contact_shade(point);
    let shade = max(cast_shade(point) * (1.0 - smoothstep(0.6, 2.0, away)), contact) + 0.5 * contact;
    let tint = pow(max(stage.shadow_color, vec3f(1e-4)), vec3f(shade));
    // Alpha darkens what is behind evenly, and the rest of the tint is added where that colour is known.
    let passing = min(min(tint.r, min(tint.g, tint.b)), 1.0);
    let color = lit * tint * floor_alpha + behind * (tint - passing) * (1.0 - floor_alpha);
    return vec4f(color, 1.0 - passing * (1.0 - floor_alpha));
}

@fragment
fn stage_fragment(corner: Corner) -> @location(0) vec4f {
    let aside = (vec4f(corner.place, 0.0, 0.0) * camera.view).xyz;
    let through_lens = normalize(camera.forward + aside * tan(radians(0.5 * camera.fov)));
    let has_backdrop = f32(stage.backdrop > 0.5);
    let backdrop = vec4f(backdrop_color(corner.place, through_lens), 1.0) * has_backdrop;

    let is_orthographic = camera.orthographic > 0.5;
    let origin = camera.position + select(vec3f(0.0), aside * camera.half_height, is_orthographic);
    let direction = select(through_lens, camera.forward, is_orthographic);
    let travel = (stage.center.y - origin.y) / min(direction.y, -1e-5);
    if stage.has_ground < 0.5 || direction.y > -1e-5 || (travel < 0.0 && !is_orthographic) {
        return backdrop;
    }
    let ground = ground_at(origin + travel * direction, backdrop.rgb);
    return ground + backdrop * (1.0 - ground.a);
}
