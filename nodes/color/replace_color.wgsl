/// Replace Color
///
/// Swaps one colour for another wherever it appears.
/// @keywords recolor, color swap, palette swap, change color
/// @zh 替换颜色, 换色, 改色, 调色板替换
/// @zh-help 把出现某种颜色的地方全部换成另一种颜色。
/// @ja 色の置き換え, 色置換, 色替え, カラバリ, おきかえ
/// @ja-help ある色が現れるところをすべて別の色に置き換えます。
fn replace_color(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// The colour to look for.
    /// @default [1, 1, 1]
    key: Color,
    /// The colour to put in its place.
    /// @default [1, 0.3, 0.4]
    replacement: Color,
    /// How different a colour may look and still be swapped fully. Black and white are 1 apart.
    /// @default 0.1
    /// @range 0 1
    tolerance: f32,
    /// How much further the swap takes to fade.
    /// @default 0.05
    /// @range 0 1
    softness: f32,
) -> Color {
    return mix(color, replacement, node::color_mask(color, key, tolerance, softness));
}
