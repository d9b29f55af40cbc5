/// Compare
///
/// Tests one number against another.
/// @keywords comparison, greater than, less than, equal, condition, if
/// @zh 比较, 大于, 小于, 等于, 条件
/// @zh-help 把一个数与另一个数作比较。
/// @ja 比較, 大きい, 小さい, 等しい, 条件, ひかく
/// @ja-help ある数値を別の数値と比べます。
fn compare(
    /// The number to test.
    a: f32,
    /// The number to test it against.
    /// @default 0.5
    b: f32,
    /// How A must stand to B.
    /// @options greater, greater_or_equal, less, less_or_equal, equal, not_equal
    operation: i32,
    /// How far apart two numbers may be and still count for Equal.
    /// @default 0.001
    /// @range 0 0.5
    tolerance: f32,
) -> bool {
    let same = abs(a - b) <= tolerance;
    let answers = array((a > b), (a >= b), (a < b), (a <= b), same, !same);
    return answers[clamp(operation, 0, 5)];
}
