/// Project
///
/// The part of a vector that lies along a direction.
/// @keywords projection, along, component, vector math
/// @zh 向量投影, 投射, 分量, 矢量运算
/// @zh-help 向量中沿某个方向的部分。
/// @ja ベクトル射影, 投影, プロジェクション, ベクトル演算, しゃえい
/// @ja-help ベクトルのうち、ある方向に沿う成分です。
fn project(
    /// The vector.
    /// @default 1
    vector: T,
    /// The direction. Its length does not matter.
    /// @default 1
    onto: T,
) -> T {
    return onto * node::divide<f32>(node::dot<T>(vector, onto), node::dot<T>(onto, onto));
}
