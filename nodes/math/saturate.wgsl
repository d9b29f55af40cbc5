/// Saturate
///
/// Keeps a value between 0 and 1.
/// @keywords clamp01, clamp, limit, math
/// @zh 限制到 0-1, 饱和, 钳制, 数学
/// @zh-help 把值限制在 0 和 1 之间。
/// @ja 0-1 に制限, サチュレート, 飽和, クランプ, 数式, せいげん
/// @ja-help 値を 0 と 1 の間に収めます。
fn saturate(
    /// The value to limit.
    /// @default 0.5
    x: T,
) -> T {
    return saturate(x);
}
