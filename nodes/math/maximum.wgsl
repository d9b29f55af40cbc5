/// Maximum
///
/// The larger of two values.
/// @keywords max, larger, lighter, math
/// @zh 最大值, 取大, 变亮, 数学
/// @zh-help 两个值中较大的一个。
/// @ja 最大, 比較明, 数式, さいだい
/// @ja-help 2つの値の大きいほうです。
fn maximum(
    /// The first value.
    /// @default 0
    a: T,
    /// The second value.
    /// @default 0
    b: T,
) -> T {
    return max(a, b);
}
