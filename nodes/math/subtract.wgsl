/// Subtract
///
/// A minus B. Subtracting one mask from another cuts it out.
/// @keywords minus, difference, math, -
/// @zh 相减, 减法, 减去, 数学
/// @zh-help A 减 B。从一个遮罩中减去另一个，就能把它挖掉。
/// @ja 減算, 引き算, 数式, げんざん, ひきざん
/// @ja-help A 引く B です。マスクから別のマスクを引くと、その部分が切り抜かれます。
fn subtract(
    /// The value to start from.
    /// @default 0
    a: T,
    /// The value to take away.
    /// @default 0
    b: T,
) -> T {
    return a - b;
}
