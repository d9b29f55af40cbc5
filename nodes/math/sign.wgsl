/// Sign
///
/// 1 above zero, -1 below it, and 0 at zero.
/// @keywords signum, positive, negative, math
/// @zh 符号, 正负, 数学
/// @zh-help 大于零为 1，小于零为 -1，等于零为 0。
/// @ja 符号, 正負, 数式, ふごう
/// @ja-help 0 より大きければ 1、小さければ -1、0 なら 0 です。
fn sign(
    /// The value.
    /// @default 1
    x: T,
) -> T {
    return sign(x);
}
