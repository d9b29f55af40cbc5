/// Grid
///
/// Crossing lines: 1 on them, 0 between.
/// @keywords graph paper, lattice, mesh, fishnet, wireframe, plaid
/// @zh 网格, 栅格, 渔网, 格纹, 线框
/// @zh-help 交叉的线条：线上为 1，线之间为 0。
/// @ja グリッド, 格子, 網タイツ, 方眼, こうし
/// @ja-help 交差する線です。線の上は 1、間は 0 です。
fn grid(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many squares fit in one unit of UV.
    /// @default 10
    /// @range 0 100
    scale: f32,
    /// The slant, in degrees. 45 gives a fishnet.
    /// @range -180 180
    angle: f32,
    /// How thick the lines are, as a share of a square.
    /// @default 0.1
    /// @range 0 1
    width: f32,
) -> f32 {
    let first = node::stripes(uv, scale, angle, width, 0.0);
    let second = node::stripes(uv, scale, angle + 90.0, width, 0.0);
    return first + second - first * second;
}
