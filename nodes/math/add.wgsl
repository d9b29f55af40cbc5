/// Add
///
/// A plus B. Adding colours brightens, as adding lights does.
/// @keywords plus, sum, math, +
/// @zh 相加, 加法, 求和, 添加, 数学
/// @zh-help A 加 B。颜色相加会变亮，就像灯光叠加一样。
/// @ja 加算, 足し算, 追加, 数式, かさん, たしざん
/// @ja-help A 足す B です。色を足すと、光を重ねたときのように明るくなります。
fn add(
    /// The first value.
    /// @default 0
    a: T,
    /// The value to add.
    /// @default 0
    b: T,
) -> T {
    return a + b;
}
