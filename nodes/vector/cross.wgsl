/// Cross Product
///
/// A vector at right angles to both A and B, by the right-hand rule.
/// @keywords cross, perpendicular, vector math
/// @zh 叉积, 叉乘, 外积, 垂直, 矢量运算
/// @zh-help 按右手定则得到的、同时垂直于 A 和 B 的向量。
/// @ja 外積, クロス積, 垂直, ベクトル演算, がいせき
/// @ja-help 右手の法則に従う、A と B の両方に直角なベクトルです。
fn cross(
    /// The first vector.
    /// @default [1, 0, 0]
    a: vec3f,
    /// The second vector.
    /// @default [0, 1, 0]
    b: vec3f,
) -> vec3f {
    return cross(a, b);
}
