/// Color
///
/// A fixed colour, for several nodes to share.
/// @keywords rgb, constant, colour, picker, swatch
/// @zh 颜色, 色彩, RGB, 拾色器, 色板
/// @zh-help 一个固定的颜色，可供多个节点共用。
/// @ja カラー, 色, いろ, RGB, カラーピッカー
/// @ja-help 複数のノードで共有できる固定の色です。
fn color(
    /// The colour.
    /// @default [1, 1, 1]
    value: Color,
) -> Color {
    return value;
}
