// Moves every vertex with its bones, once for all the passes of a picture.

struct Skin {
    bones: vec4u,
    weights: vec4f, // they sum to 1, or are all 0
    center: vec4f, // w is 1 on an SDEF vertex, which turns about this point
    first: vec4f, // the two points that carry that centre, one with each of the first two bones
    second: vec4f,
}

struct Bone {
    matrix: mat4x4f,
    turn: vec4f,
}

// A vertex is 22 floats, which no WGSL struct packs as tightly.
const STRIDE = 22u;
const NORMAL = 3u;
const TANGENT = 6u;
const SMOOTH_NORMAL = 18u;

@group(0) @binding(0) var<storage, read> rest: array<f32>;
@group(0) @binding(1) var<storage, read> skins: array<Skin>;
@group(0) @binding(2) var<storage, read> bones: array<Bone>;
@group(0) @binding(3) var<storage, read_write> posed: array<f32>;

fn rest_vector(place: u32) -> vec3f {
    return vec3f(rest[place], rest[place + 1u], rest[place + 2u]);
}

fn store(place: u32, value: vec3f) {
    posed[place] = value.x;
    posed[place + 1u] = value.y;
    posed[place + 2u] = value.z;
}

fn turned(turn: vec4f, vector: vec3f) -> vec3f {
    return vector + 2.0 * cross(turn.xyz, cross(turn.xyz, vector) + turn.w * vector);
}

fn sdef_matrix(skin: Skin) -> mat4x4f {
    let a = bones[skin.bones.x];
    let b = bones[skin.bones.y];
    let turn = normalize(a.turn * skin.weights.x + b.turn * select(1.0, -1.0, dot(a.turn, b.turn) < 0.0) * skin.weights.y);
    let carried = a.matrix * skin.first * skin.weights.x + b.matrix * skin.second * skin.weights.y;
    return mat4x4f(
        vec4f(turned(turn, vec3f(1.0, 0.0, 0.0)), 0.0),
        vec4f(turned(turn, vec3f(0.0, 1.0, 0.0)), 0.0),
        vec4f(turned(turn, vec3f(0.0, 0.0, 1.0)), 0.0),
        vec4f(carried.xyz - turned(turn, skin.center.xyz), 1.0),
    );
}

@compute @workgroup_size(256)
fn skin_vertices(@builtin(global_invocation_id) id: vec3u) {
    if id.x >= arrayLength(&skins) {
        return;
    }
    let skin = skins[id.x];
    let start = id.x * STRIDE;
    for (var place = start; place < start + STRIDE; place++) {
        posed[place] = rest[place];
    }
    if dot(skin.weights, vec4f(1.0)) < 0.5 {
        return;
    }
    var matrix = bones[skin.bones.x].matrix * skin.weights.x + bones[skin.bones.y].matrix * skin.weights.y
        + bones[skin.bones.z].matrix * skin.weights.z + bones[skin.bones.w].matrix * skin.weights.w;
    if skin.center.w > 0.5 {
        matrix = sdef_matrix(skin);
    }
    store(start, (matrix * vec4f(rest_vector(start), 1.0)).xyz);
    // Each keeps its length, since that of the smoothed normal scales the outline.
    for (var index = 0; index < 3; index++) {
        let place = start + vec3u(NORMAL, TANGENT, SMOOTH_NORMAL)[index];
        let moved = (matrix * vec4f(rest_vector(place), 0.0)).xyz;
        store(place, moved * length(rest_vector(place)) / max(length(moved), 1e-20));
    }
}
