/// Checker
///
/// A chessboard of 0 and 1.
/// @keywords checkerboard, checker texture, chess, squares, test pattern
/// @zh 棋盘格, 棋盘格纹理, 方格, 格子
/// @zh-help 由 0 和 1 组成的棋盘。
/// @ja チェッカー, 市松模様, チェック柄, いちまつもよう
/// @ja-help 0 と 1 の市松模様です。
fn checker(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many squares fit in one unit of UV.
    /// @default 8
    /// @range 0 100
    scale: f32,
) -> f32 {
    let place = uv * scale;
    let blur = max(fwidth(place), vec2f(1e-4));
    // Above 0 in even columns and rows, below it in odd ones.
    let inside = 0.5 - abs(2.0 * fract(0.5 * place + 0.25) - 1.0);
    let sides = clamp(2.0 * inside / blur, vec2f(-1.0), vec2f(1.0)) * saturate(2.0 - 2.0 * blur);
    return 0.5 - 0.5 * sides.x * sides.y;
}
