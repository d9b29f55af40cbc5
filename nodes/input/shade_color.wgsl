/// Shade Color
///
/// The part's own colour in shadow: its shade map times its material's shade tint.
/// @keywords shadow color, shade multiply, 1st shade, dark color, shade colour, vrm
/// @zh 暗部颜色, 阴影色, 暗面, 一影
/// @zh-help 部件在暗部的自身颜色：暗部贴图乘以材质的暗部染色。
/// @ja 陰色, 影色, シェードカラー, 1影, かげいろ
/// @ja-help 陰でのパーツ自身の色です。陰マップにマテリアルの陰の色味を掛けたものです。
fn shade_color(
    /// Where to read the map.
    /// @default geometry.uv
    uv: vec2f,
) -> Color {
    return sample_map(map::shade, uv).rgb * part.shade_color;
}
