/// In Range
///
/// True where a number lies between two others, or on either.
/// @keywords between, within, inside, interval, compare
/// @zh 在范围内, 区间, 之间, 范围判断
/// @zh-help 一个数位于另外两个数之间（含两端）时为真。
/// @ja 範囲内, 区間, 範囲判定, はんい
/// @ja-help 数値がほかの2つの数値の間にあるとき（両端を含む）真になります。
fn in_range(
    /// The number to test.
    /// @default 0.5
    x: f32,
    /// The start of the range.
    low: f32,
    /// Its end.
    /// @default 1
    high: f32,
) -> bool {
    return x >= low && x <= high;
}
