/// Square Root
///
/// The number that gives X when multiplied by itself. Below zero it is 0.
/// @keywords sqrt, root, math
/// @zh 平方根, 开方, 根号, 数学
/// @zh-help 自乘后等于 X 的数。X 小于零时为 0。
/// @ja 平方根, ルート, 数式, へいほうこん
/// @ja-help 2乗すると X になる数です。0 より小さいときは 0 です。
fn sqrt(
    /// The value.
    /// @default 0.25
    x: T,
) -> T {
    return sqrt(max(x, T(0.0)));
}
