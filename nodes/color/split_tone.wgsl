/// Split Tone
///
/// Tints the dark colours one way and the light colours another.
/// @keywords color balance, shadows highlights, duotone, grade, warm cool
/// @zh 分离色调, 色彩平衡, 双色调, 冷暖, 调色
/// @zh-help 给暗色和亮色分别染上不同的颜色。
/// @ja 明暗別色補正, スプリットトーン, カラーバランス, デュオトーン, めいあん
/// @ja-help 暗い色と明るい色に、それぞれ別の色味を付けます。
fn split_tone(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// Multiplies the dark colours.
    /// @default [0.75, 0.8, 1]
    shadows: Color,
    /// Multiplies the light colours.
    /// @default [1, 0.95, 0.85]
    highlights: Color,
    /// Above 0, more colours count as light.
    /// @range -1 1
    balance: f32,
) -> Color {
    return color * mix(shadows, highlights, smoothstep(0.0, 1.0, sqrt(saturate(luminance_of(color))) + balance));
}
