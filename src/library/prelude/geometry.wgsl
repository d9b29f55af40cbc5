// The point being shaded. Each entry point fills `geometry` before any node runs.

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) tangent: vec4f,
    @location(3) uv: vec2f,
    @location(4) uv2: vec2f,
    @location(5) color: vec4f,
    @location(6) smooth_normal: vec3f, // its length scales the outline; 0.01 means no outline
}

struct Varyings {
    @builtin(position) @invariant pixel: vec4f,
    @location(0) position: vec3f,
    @location(1) @interpolate(perspective, centroid) normal: vec3f,
    @location(2) tangent: vec4f,
    @location(3) @interpolate(perspective, centroid) uvs: vec4f,
    @location(4) color: vec4f,
    @location(5) smooth_normal: vec3f,
    @location(6) object_position: vec3f,
    @location(7) line_coverage: f32, // how much of its drawn width an outline really has
}

struct Geometry {
    position: vec3f,
    object_position: vec3f,
    normal: vec3f, // faces the viewer on back faces too
    tangent: vec3f,
    bitangent: vec3f,
    smooth_normal: vec3f,
    view: vec3f, // toward the eye
    depth: f32, // along the camera's axis, in metres
    uv: vec2f, // v runs down the image
    uv2: vec2f,
    face_uv: vec2f, // where the face maps are read
    color: vec4f,
    baked: vec4f, // see the Game Map node
}

var<private> geometry: Geometry;
var<private> outline_scale: f32;

fn load_geometry(point: Varyings, side: f32) {
    let normal = safe_normalize(point.normal);
    let from_head = (point.position - head.center) / (3.0 * head.radius);
    let projected = 0.5 - vec2f(dot(from_head, head.right), dot(from_head, head.up));
    geometry.position = point.position;
    geometry.object_position = point.object_position;
    geometry.normal = normal * side;
    geometry.tangent = safe_normalize(point.tangent.xyz);
    geometry.bitangent = cross(normal, geometry.tangent) * select(1.0, -1.0, point.tangent.w < 0.0);
    geometry.smooth_normal = safe_normalize(point.smooth_normal);
    geometry.view = select(safe_normalize(camera.position - point.position), -camera.forward, camera.orthographic > 0.5);
    geometry.depth = dot(point.position - camera.position, camera.forward);
    let is_lining = side < 0.0 && part.backs_use_uv2 > 0.5 && dot(point.uvs.zw, point.uvs.zw) > 0.0;
    geometry.uv = select(point.uvs.xy, vec2f(point.uvs.z, 1.0 - point.uvs.w), is_lining);
    geometry.uv2 = point.uvs.zw;
    geometry.face_uv = select(point.uvs.xy, saturate(projected), part.face_projected > 0.5);
    geometry.color = select(point.color, vec4f(1.0), part.color_is_baked > 0.5);
    geometry.baked = point.color;
}

fn load_vertex(vertex: Vertex) -> Varyings {
    let turn = mat3x3f(part.transform[0].xyz, part.transform[1].xyz, part.transform[2].xyz);
    var point: Varyings;
    point.position = (part.transform * vec4f(vertex.position, 1.0)).xyz;
    point.normal = turn * vertex.normal;
    point.tangent = vec4f(turn * vertex.tangent.xyz, vertex.tangent.w);
    point.uvs = vec4f(vertex.uv, vertex.uv2);
    point.color = vertex.color;
    point.smooth_normal = turn * safe_normalize(vertex.smooth_normal);
    point.object_position = vertex.position;
    let scale = length(vertex.smooth_normal);
    outline_scale = select(select(scale, 0.0, scale < 0.011), 1.0, scale == 0.0);
    load_geometry(point, 1.0);
    return point;
}

fn load_fragment(point: Varyings, front: bool) {
    screen.pixel = point.pixel.xy;
    screen.uv = point.pixel.xy / camera.size;
    screen.front = front;
    load_geometry(point, select(-1.0, 1.0, front));
}

// The part's own colour and alpha, as its file describes them.
fn part_color(uv: vec2f) -> vec4f {
    return sample_map(map::base_color, uv) * part.base_color * mix(vec4f(1.0), geometry.color, part.vertex_color);
}

fn part_alpha() -> f32 {
    return mix(1.0, part_color(geometry.uv).a, part.uses_alpha);
}
