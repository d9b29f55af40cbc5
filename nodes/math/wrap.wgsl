/// Wrap
///
/// Keeps a value in a range by bringing it back in at one end when it leaves by the other.
/// @keywords repeat, loop, cycle, math
/// @zh 循环, 环绕, 回绕, 重复, 数学
/// @zh-help 把值保持在一个范围内：从一端出去，就从另一端回来。
/// @ja ラップ, ループ, 繰り返し, 数式, くりかえし
/// @ja-help 一方の端から出た値をもう一方の端から戻して、範囲内に保ちます。
fn wrap(
    /// The value.
    /// @default 0.5
    x: T,
    /// The start of the range.
    low: T,
    /// Its end.
    /// @default 1
    high: T,
) -> T {
    return low + node::modulo<T>(x - low, high - low);
}
