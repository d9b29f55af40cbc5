/// Vector 3
///
/// A fixed direction or position.
/// @keywords vec3, float3, constant, vector
/// @zh 三维向量, 三维矢量, 常量, 向量3
/// @zh-help 一个固定的方向或位置。
/// @ja ベクトル 3, 3次元ベクトル, ベクター, 定数, ていすう
/// @ja-help 固定の方向または位置です。
fn vector3(
    /// The three numbers.
    /// @default [0, 1, 0]
    value: vec3f,
) -> vec3f {
    return value;
}
