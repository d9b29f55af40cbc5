/// Constant
///
/// A well-known number.
/// @keywords pi, tau, e, phi, golden ratio, sqrt2, math constant
/// @zh 数学常数, 常量, 圆周率, 黄金比例
/// @zh-help 一个常用的数学常数。
/// @ja 数学定数, 円周率, 黄金比, ていすう
/// @ja-help よく知られた数です。
fn constant(
    /// Which number. Pi is half a turn in radians, and Tau a whole one.
    /// @options pi, tau, e, golden_ratio, root_two
    name: i32,
) -> f32 {
    let numbers = array(PI, 2.0 * PI, 2.718281828, 1.618033989, 1.414213562);
    return numbers[clamp(name, 0, 4)];
}
