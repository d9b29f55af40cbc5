/// Fraction
///
/// How far a value is past the whole number below it. It repeats from 0 to 1.
/// @keywords frac, fract, repeat, sawtooth, math
/// @zh 小数部分, 分数, 取小数, 重复, 数学
/// @zh-help 一个值比它下方的整数多出多少。结果从 0 到 1 不断重复。
/// @ja 小数部, 端数, 繰り返し, 数式, しょうすう
/// @ja-help 値がすぐ下の整数をどれだけ超えているかを返します。0 から 1 を繰り返します。
fn fract(
    /// The value.
    /// @default 0.5
    x: T,
) -> T {
    return fract(x);
}
