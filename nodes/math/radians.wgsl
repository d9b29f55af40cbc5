/// Degrees to Radians
///
/// Turns degrees into the radians that Sine and Cosine take.
/// @keywords to radians, deg2rad, angle, math
/// @zh 角度转弧度, 转为弧度, 角度转换, 数学
/// @zh-help 把度数转换成「正弦」和「余弦」所用的弧度。
/// @ja 度からラジアン, ラジアンへ変換, 角度, 数式, かくど
/// @ja-help 度を、「サイン」や「コサイン」が使うラジアンに変換します。
fn radians(
    /// The angle in degrees.
    /// @default 90
    /// @range -360 360
    x: T,
) -> T {
    return radians(x);
}
