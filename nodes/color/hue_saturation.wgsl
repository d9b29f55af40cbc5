/// Hue Saturation Value
///
/// Turns a colour round the colour wheel, and makes it more or less vivid and bright.
/// @keywords hue shift, hsv adjust, hue/saturation, recolor
/// @zh 色相/饱和度/明度, 色相偏移, HSV调整, 改色
/// @zh-help 沿色环转动颜色，并调整它的鲜艳程度和明暗。
/// @ja 色相/彩度/明度, 色相シフト, HSV調整, しきそう, さいど, めいど
/// @ja-help 色相環に沿って色を回し、鮮やかさと明るさを変えます。
fn hue_saturation(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// How far to turn it, in degrees.
    /// @range -180 180
    hue: f32,
    /// Multiplies how vivid it is.
    /// @default 1
    /// @range 0 2
    saturation: f32,
    /// Multiplies how bright it is.
    /// @default 1
    /// @range 0 2
    value: f32,
) -> Color {
    let given = node::rgb_to_hsv(color);
    return node::hsv_to_rgb(given.hue + hue / 360.0, saturate(given.saturation * saturation), given.value * value);
}
