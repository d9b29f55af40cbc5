/// Not
///
/// True where the input is false.
/// @keywords boolean math, invert, negate, !
/// @zh 逻辑非, 取反, 布尔运算, 否定
/// @zh-help 输入为假时为真。
/// @ja 論理否定, 反転, ブール演算, ひてい
/// @ja-help 入力が偽のところで真になります。
fn not(
    /// The condition to turn over.
    x: bool,
) -> bool {
    return !x;
}
