/// Minimum
///
/// The smaller of two values. Of two light masks it keeps both shadows.
/// @keywords min, smaller, darker, math
/// @zh 最小值, 取小, 变暗, 数学
/// @zh-help 两个值中较小的一个。用于两个光照遮罩时，两者的阴影都会保留。
/// @ja 最小, 比較暗, 数式, さいしょう
/// @ja-help 2つの値の小さいほうです。2つの光のマスクに使うと、両方の影が残ります。
fn minimum(
    /// The first value.
    /// @default 1
    a: T,
    /// The second value.
    /// @default 1
    b: T,
) -> T {
    return min(a, b);
}
