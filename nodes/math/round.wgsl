/// Round
///
/// The nearest whole number. Halves go up.
/// @keywords nearest, integer, math
/// @zh 四舍五入, 取整, 舍入, 数学
/// @zh-help 最接近的整数。正好一半时向上取。
/// @ja 四捨五入, 丸め, 数式, ししゃごにゅう, まるめ
/// @ja-help 最も近い整数です。ちょうど半分のときは切り上げます。
fn round(
    /// The value.
    /// @default 0.5
    x: T,
) -> T {
    return floor(x + 0.5);
}
