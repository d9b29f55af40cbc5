/// Ceiling
///
/// Rounds up to a whole number.
/// @keywords ceil, round up, integer, math
/// @zh 向上取整, 进位, 天花板, 数学
/// @zh-help 向上取到整数。
/// @ja 切り上げ, 天井, 数式, きりあげ
/// @ja-help 整数に切り上げます。
fn ceil(
    /// The value.
    /// @default 0.5
    x: T,
) -> T {
    return ceil(x);
}
