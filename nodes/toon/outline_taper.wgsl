/// Outline Taper
///
/// Thins a line where the part's outline width map or its vertex colours are dark. Wire it to an Outline's Width.
/// @keywords line width, variable width, outline mask, pressure, thickness map, vertex colour
fn outline_taper(
    /// The full width.
    /// @default 1
    /// @range 0 10
    width: f32,
    /// Its green scales the width.
    /// @default map::outline_width
    /// @usage data
    map: Texture,
    /// The channel of the vertex colours that scales the width too.
    /// @options none, red, green, blue, alpha
    vertex_channel: i32,
    /// The vertex colours.
    /// @default geometry.color
    vertex_color: vec4f,
) -> f32 {
    let painted = select(1.0, vertex_color[clamp(vertex_channel - 1, 0, 3)], vertex_channel > 0);
    return width * sample_map(map, geometry.uv).g * painted;
}
