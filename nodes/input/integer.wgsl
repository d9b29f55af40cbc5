/// Integer
///
/// A fixed whole number.
/// @keywords int, count, index, constant
/// @zh 整数, 整型, 数量, 索引
/// @zh-help 一个固定的整数。
/// @ja 整数, 個数, インデックス, せいすう
/// @ja-help 固定の整数です。
fn integer(
    /// The number.
    /// @default 1
    /// @range 0 16
    value: i32,
) -> i32 {
    return value;
}
