/// Truncate
///
/// Drops whatever follows the decimal point.
/// @keywords trunc, round toward zero, integer part, math
/// @zh 截断, 整数部分, 去掉小数, 数学
/// @zh-help 去掉小数点后面的部分。
/// @ja 小数切り捨て, 整数部, 数式, きりすて
/// @ja-help 小数点以下を捨てます。
fn truncate(
    /// The value.
    /// @default 1.5
    x: T,
) -> T {
    return trunc(x);
}
