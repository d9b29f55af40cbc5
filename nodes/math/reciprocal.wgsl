/// Reciprocal
///
/// 1 over X, and 0 where X is 0.
/// @keywords inverse, rcp, one over, 1/x, math
/// @zh 倒数, 分之一, 数学
/// @zh-help 1 除以 X；X 为 0 时结果为 0。
/// @ja 逆数, 数式, ぎゃくすう
/// @ja-help 1 割る X です。X が 0 のところは 0 になります。
fn reciprocal(
    /// The value.
    /// @default 2
    x: T,
) -> T {
    return node::divide<T>(T(1.0), x);
}
