/// Brightness and Contrast
///
/// Lightens a colour, and pushes it away from mid grey or toward it.
/// @keywords bright/contrast, contrast, grade, adjust
/// @zh 亮度/对比度, 明暗, 反差, 调色
/// @zh-help 提亮颜色，并让它远离或靠近中灰。
/// @ja 明るさ/コントラスト, 輝度, 色調補正, あかるさ
/// @ja-help 色を明るくし、中間のグレーから遠ざけたり近づけたりします。
fn brightness_contrast(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// Added to the colour as a paint program shows it.
    /// @range -1 1
    brightness: f32,
    /// 0 is flat grey, and 1 changes nothing.
    /// @default 1
    /// @range 0 3
    contrast: f32,
) -> Color {
    return node::srgb_to_linear(max((node::linear_to_srgb(color) - 0.5) * contrast + 0.5 + brightness, vec3f(0.0)));
}
