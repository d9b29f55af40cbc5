/// Exclusive Or
///
/// True where one is true and the other is not.
/// @keywords xor, boolean math, differ, not equal
/// @zh 逻辑异或, 布尔运算, 不同, 互斥
/// @zh-help 一个为真而另一个为假时为真。
/// @ja 排他的論理和, ブール演算, 不一致, はいたてき
/// @ja-help 片方だけが真のところで真になります。
fn xor(
    /// The first condition.
    a: bool,
    /// The second condition.
    b: bool,
) -> bool {
    return a != b;
}
