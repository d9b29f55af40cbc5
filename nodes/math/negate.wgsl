/// Negate
///
/// The same value with the opposite sign. It turns a direction round.
/// @keywords minus, flip, reverse, opposite, math
/// @zh 取负, 相反数, 反向, 数学
/// @zh-help 大小相同、符号相反的值。可让方向掉头。
/// @ja 符号反転, マイナス, 逆向き, 数式, ふごうはんてん
/// @ja-help 符号を逆にした値です。方向なら逆向きになります。
fn negate(
    /// The value.
    /// @default 1
    x: T,
) -> T {
    return -x;
}
