/// Clamp
///
/// Keeps a value between two limits. If they cross, High wins.
/// @keywords limit, range, min max, math
/// @zh 钳制, 限制, 限定范围, 夹取, 数学
/// @zh-help 把值限制在两个界限之间。界限交叉时以「上限」为准。
/// @ja クランプ, 範囲制限, 数式, せいげん
/// @ja-help 値を2つの限界の間に収めます。限界が逆転したときは「上限」が優先されます。
fn clamp(
    /// The value to limit.
    /// @default 0.5
    x: T,
    /// The least that it may be.
    /// @default 0
    low: T,
    /// The most that it may be.
    /// @default 1
    high: T,
) -> T {
    return min(max(x, low), high);
}
