/// Vector 2
///
/// A fixed pair of numbers, such as a UV offset.
/// @keywords vec2, float2, constant, uv
/// @zh 二维向量, 二维矢量, 常量, 向量2
/// @zh-help 固定的一对数，例如 UV 偏移。
/// @ja ベクトル 2, 2次元ベクトル, ベクター, 定数, ていすう
/// @ja-help UV のオフセットなどに使う、固定の2つの数値です。
fn vector2(
    /// The two numbers.
    value: vec2f,
) -> vec2f {
    return value;
}
