// The uniforms. Space is right-handed, Y up, in metres.

struct Camera {
    view: mat4x4f,
    view_projection: mat4x4f,
    position: vec3f,
    orthographic: f32, // 1 or 0
    forward: vec3f,
    fov: f32, // vertical, in degrees
    size: vec2f, // of the picture, in pixels
    half_height: f32, // of an orthographic view, in metres
    texture_bias: f32, // added to mip levels; below 0 while the picture is supersampled
}

struct Light {
    shadow_matrix: mat4x4f, // world space to the shadow map's clip space
    direction: vec3f, // toward the light
    intensity: f32,
    color: vec3f, // already multiplied by the intensity
    shadow_texel: f32, // the width of one shadow map texel, in metres
}

struct Head {
    center: vec3f,
    radius: f32,
    forward: vec3f,
    right: vec3f, // the character's own right
    up: vec3f,
}

struct World {
    ambient: array<vec4f, 9>, // weights of 1, y, z, x, xy, yz, 3zz - 1, xz, xx - yy
    point_position: array<vec4f, 4>, // w is the range
    point_color: array<vec4f, 4>, // black when unused
    fog_color: vec3f,
    fog_density: f32, // a metre
    time: f32, // seconds
}

struct Part {
    transform: mat4x4f, // object space to world space, without uneven scale
    base_color: vec4f,
    emission: vec3f,
    emission_uv2: f32, // 1 when the emission map uses the second UV set
    shade_color: vec3f,
    shading_shift: f32,
    rim_color: vec3f,
    rim_power: f32,
    matcap_color: vec3f,
    matcap_mode: f32, // 0 none, 1 multiply, 2 add, 3 multiply by the second UV set
    outline_color: vec3f,
    outline_width: f32,
    uv_speed: vec3f, // scroll in u and v, and rotation in radians, a second
    outline_mode: f32, // 0 none, 1 metres, 2 share of the picture's height
    shading_toony: f32,
    shading_shift_scale: f32,
    gi_equalization: f32,
    rim_lift: f32,
    rim_lighting_mix: f32,
    outline_lighting_mix: f32,
    normal_scale: f32,
    vertex_color: f32, // 1 when vertex colours tint the base colour
    clip: f32, // the material's alpha cutoff, or 0
    uses_alpha: f32, // 0 on a solid material, whose base alpha may be a mask for something else
    is_mtoon: f32, // 1 when the file gave the toon values above
    role: f32, // 0 body, 1 skin, 2 face, 3 hair, 4 eye, 5 brow, 6 overlay
    face_projected: f32, // 1 when the face maps are laid out as seen from the front of the head
    // These four differ between the draws of one part.
    opaque: f32, // 1 writes alpha as 1
    keep_from: f32, // pixels with alpha outside keep_from..keep_below are left out
    keep_below: f32,
    front_only: f32, // 1 leaves out every pixel while the head is seen from behind

    unlit: f32, // 1 when the file asks for the base colour alone, without light or shade
    backs_use_uv2: f32, // 1 when back faces read the maps through the second UV set, whose v then runs up
    fades_lines: f32, // 1 on a blended outline draw, which widens a thin line and fades it instead
    id: f32, // tells parts apart for inner lines: 1 on all of the face, and from 2 up on the others
    baked: f32, // 0 with its own game maps, 1 with baked maps, 2 when part of the bake is in the vertex colours
    color_is_baked: f32, // 1 when the vertex colours hold a bake, and so are no paint
    // MMD's own values, which are sRGB.
    mmd_diffuse: vec3f,
    is_mmd: f32, // 1 when the file gave them
    mmd_ambient: vec3f,
    mmd_edge_size: f32,
    mmd_specular: vec3f,
    mmd_shininess: f32,
    mmd_edge_alpha: f32,
}

@group(0) @binding(0) var<uniform> camera: Camera;
@group(0) @binding(1) var<uniform> light: Light;
@group(0) @binding(2) var<uniform> head: Head;
@group(0) @binding(3) var<uniform> world: World;
@group(1) @binding(0) var<uniform> part: Part;

// The light that a surface facing this way gets from the sky. A zero normal gives the average.
fn ambient_light(n: vec3f) -> vec3f {
    let a = world.ambient;
    let first = a[0] + a[1] * n.y + a[2] * n.z + a[3] * n.x;
    let second = a[4] * n.x * n.y + a[5] * n.y * n.z + a[6] * (3.0 * n.z * n.z - dot(n, n))
        + a[7] * n.x * n.z + a[8] * (n.x * n.x - n.y * n.y);
    return max((first + second).rgb, vec3f(0.0));
}

// A world direction with x to the right of the picture, y up and z toward the viewer.
fn to_view(direction: vec3f) -> vec3f {
    return (camera.view * vec4f(direction, 0.0)).xyz;
}
