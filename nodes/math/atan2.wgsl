/// Arctangent 2
///
/// The angle of the point X, Y in radians, from -3.14 to 3.14, anticlockwise from the X axis. The
/// origin gives 0.
/// @keywords atan2, arctan2, angle, bearing, math
/// @zh 反正切 2, 方位角, 角度, 三角函数, 数学
/// @zh-help 点 X、Y 的角度，单位为弧度，范围 -3.14 到 3.14，从 X 轴起逆时针计算。原点得到 0。
/// @ja アークタンジェント2, 逆正接, 方位角, 角度, 数式, かくど
/// @ja-help 点 X、Y の角度を、X 軸から反時計回りに -3.14 から 3.14 のラジアンで返します。原点では 0 です。
fn atan2(
    /// How far up the point is.
    y: T,
    /// How far to the right it is.
    /// @default 1
    x: T,
) -> T {
    // GPUs disagree about atan2 on the axes, so those are answered here.
    let upright = x == T(0.0);
    let angle = select(atan2(y, select(x, T(1.0), upright)), sign(y) * 0.5 * PI, upright);
    return select(angle, select(T(0.0), T(PI), x < T(0.0)), y == T(0.0));
}
