/// Color Curve
///
/// Sends red, green and blue through one curve that you draw, with mid grey in the middle as in a paint
/// program.
/// @keywords rgb curves, tone curve, curves, contrast, grade
/// @zh 颜色曲线, RGB曲线, 色调曲线, 调色
/// @zh-help 用你画的一条曲线调整红、绿、蓝。和绘画软件一样，中灰位于正中。
/// @ja トーンカーブ, RGBカーブ, カラーカーブ, 色調補正
/// @ja-help 描いた1本のカーブで赤・緑・青を調整します。ペイントソフトと同じく、中間のグレーが中央にきます。
fn color_curve(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// The result, upward, for each input, to the right.
    /// @default {"curve": [[0, 0], [0.25, 0.18], [0.75, 0.82], [1, 1]]}
    /// @usage ramp
    curve: Texture,
) -> Color {
    let seen = node::linear_to_srgb(color);
    return node::srgb_to_linear(Color(node::curve(curve, seen.r), node::curve(curve, seen.g), node::curve(curve, seen.b)));
}
