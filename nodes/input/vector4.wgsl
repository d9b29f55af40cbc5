/// Vector 4
///
/// Four fixed numbers.
/// @keywords vec4, float4, constant, rgba
/// @zh 四维向量, 四维矢量, 常量, 向量4
/// @zh-help 四个固定的数。
/// @ja ベクトル 4, 4次元ベクトル, ベクター, 定数, ていすう
/// @ja-help 固定の4つの数値です。
fn vector4(
    /// The four numbers.
    value: vec4f,
) -> vec4f {
    return value;
}
