/// Or
///
/// True where either is true.
/// @keywords boolean math, either, any, ||
/// @zh 逻辑或, 或者, 布尔运算, 任一
/// @zh-help 任意一个为真时为真。
/// @ja 論理和, または, ブール演算, ろんりわ
/// @ja-help どちらかが真のところで真になります。
fn or(
    /// The first condition.
    a: bool,
    /// The second condition.
    b: bool,
) -> bool {
    return a || b;
}
