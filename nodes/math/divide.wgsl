/// Divide
///
/// A over B, and 0 where B is 0.
/// @keywords ratio, over, math, /
/// @zh 相除, 除法, 比值, 数学
/// @zh-help A 除以 B；B 为 0 时结果为 0。
/// @ja 除算, 割り算, 数式, じょさん, わりざん
/// @ja-help A 割る B です。B が 0 のところは 0 になります。
fn divide(
    /// The value to divide.
    /// @default 1
    a: T,
    /// The value to divide by.
    /// @default 1
    b: T,
) -> T {
    return select(a / select(b, T(1.0), b == T(0.0)), T(0.0), b == T(0.0));
}
