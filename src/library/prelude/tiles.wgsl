// Thumbnails and `eval` shade a tile instead of a model: a flat square of UVs with a ball's normals
// in its middle, facing +Z, two metres wide. The tile fills the viewport.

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

fn load_tile(tile: Tile) {
    let height = 1.0 - dot(tile.place, tile.place);
    let normal = select(vec3f(0.0, 0.0, 1.0), vec3f(tile.place, sqrt(max(height, 0.0))), height > 0.0);
    let position = vec3f(tile.place, sqrt(max(height, 0.0)));
    let uv = vec2f(0.5, -0.5) * tile.place + 0.5;
    let tangent = vec4f(normal.z, 0.0, -normal.x, 1.0);
    load_fragment(Varyings(tile.pixel, position, normal, tangent, vec4f(uv, uv), vec4f(1.0), normal, position, 1.0), true);
    screen.uv = uv;
    screen.pixel = uv * 96.0; // the size of the depth texture that tiles read
    geometry.face_uv = uv;
    geometry.baked = vec4f(1.0, 1.0, 0.0, 0.0);
}
