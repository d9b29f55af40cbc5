/// Outline Taper
///
/// Thins a line where the part's outline width map or its vertex colours are dark. Wire it to an Outline's Width.
/// @keywords line width, variable width, outline mask, pressure, thickness map, vertex colour
/// @zh 描边粗细变化, 描边宽度, 线宽, 笔压, 轮廓线, 描边遮罩
/// @zh-help 在部件的描边宽度贴图或顶点色较暗的地方让线变细。请连到「描边」的「宽度」。
/// @ja 輪郭線の強弱, 入り抜き, 線の太さ, アウトライン, りんかくせん
/// @ja-help パーツの輪郭線幅マップや頂点カラーが暗いところで線を細くします。「輪郭線」の「幅」につないでください。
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
