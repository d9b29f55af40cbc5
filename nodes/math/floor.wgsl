/// Floor
///
/// Rounds down to a whole number.
/// @keywords round down, integer, math
/// @zh 向下取整, 舍去, 地板, 数学
/// @zh-help 向下取到整数。
/// @ja 切り下げ, 床, 切り捨て, フロア, 数式, きりさげ
/// @ja-help 整数に切り下げます。
fn floor(
    /// The value.
    /// @default 0.5
    x: T,
) -> T {
    return floor(x);
}
