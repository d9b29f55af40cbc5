/// Absolute
///
/// The value without its minus sign.
/// @keywords abs, magnitude, positive, math
/// @zh 绝对值, 取正, 数学
/// @zh-help 去掉负号后的值。
/// @ja 絶対値, 数式, ぜったいち
/// @ja-help マイナスの符号を取り除いた値です。
fn abs(
    /// The value.
    x: T,
) -> T {
    return abs(x);
}
