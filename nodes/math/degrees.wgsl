/// Radians to Degrees
///
/// Turns radians into the degrees that the rotation nodes take.
/// @keywords to degrees, rad2deg, angle, math
/// @zh 弧度转角度, 转为度数, 角度转换, 数学
/// @zh-help 把弧度转换成旋转节点所用的度数。
/// @ja ラジアンから度, 度へ変換, 角度, 数式, かくど
/// @ja-help ラジアンを、回転のノードが使う度に変換します。
fn degrees(
    /// The angle in radians.
    /// @default 1
    x: T,
) -> T {
    return degrees(x);
}
