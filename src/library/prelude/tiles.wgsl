// Thumbnails, the pixel probe and `eval` shade tiles. A tile is the model, or a flat square of UVs that fills the
// viewport, faces +Z, is two metres wide, and may have a ball's normals in its middle.

struct Tile {
    @builtin(position) pixel: vec4f,
    @location(0) place: vec2f, // -1 to 1, y up
    @location(1) @interpolate(flat) index: u32,
}

@vertex
fn tile_vertex(@builtin(vertex_index) corner: u32, @builtin(instance_index) index: u32) -> Tile {
    let place = vec2f(f32(corner & 1u), f32(corner >> 1u)) * 4.0 - 1.0;
    return Tile(vec4f(place, 0.5, 1.0), place, index);
}

// Which output is being drawn.
var<private> tile_number: u32;

// A ball of radius 0 leaves the square flat.
fn load_tile(tile: Tile, radius: f32) {
    let height = radius - dot(tile.place, tile.place);
    let normal = select(vec3f(0.0, 0.0, 1.0), vec3f(tile.place, sqrt(max(height, 0.0))), height > 0.0);
    let position = vec3f(tile.place, sqrt(max(height, 0.0)));
    let uv = vec2f(0.5, -0.5) * tile.place + 0.5;
    let tangent = vec4f(normal.z, 0.0, -normal.x, 1.0);
    load_fragment(Varyings(tile.pixel, position, normal, tangent, vec4f(uv, uv), vec4f(1.0), normal, position, 1.0), true);
    screen.uv = uv;
    screen.pixel = uv * 96.0; // the size of the depth texture that tiles read
    geometry.face_uv = uv;
    geometry.baked = vec4f(1.0, 1.0, 0.0, 0.0);
    tile_number = tile.index;
}

// No line is drawn here, so its coverage is free to carry the number.
@vertex
fn mesh_tile_vertex(vertex: Vertex, @builtin(instance_index) index: u32) -> Varyings {
    var point = place_surface(load_vertex(vertex), vec3f());
    point.line_coverage = f32(index);
    return point;
}

// The tile lies elsewhere in its target than in the picture, so the pixel is worked out again.
fn load_mesh_tile(point: Varyings, front: bool, is_thumbnail: bool) {
    load_fragment(point, front);
    let clip = camera.view_projection * vec4f(point.position, 1.0);
    let size = select(camera.size, vec2f(250.0), is_thumbnail); // the size of the depth texture
    screen.pixel = floor((vec2f(0.5, -0.5) * clip.xy / clip.w + 0.5) * size) + 0.5;
    screen.uv = screen.pixel / size;
    tile_number = u32(round(point.line_coverage));
}

fn finish_mesh_tile(value: vec4f) -> vec4f {
    if part_alpha() < max(part.clip, 0.1) {
        discard;
    }
    return vec4f(value.rgb, 1.0);
}
