/// Reject
///
/// What is left of a vector once the part along a direction is taken away. Use it to flatten the light
/// onto a plane.
/// @keywords rejection, project on plane, flatten, vector math
/// @zh 垂直分量, 投影到平面, 去除分量, 压平, 矢量运算
/// @zh-help 向量去掉沿某个方向的部分后剩下的部分。可用来把光照方向压到一个平面上。
/// @ja 垂直成分, リジェクション, 平面に投影, ベクトル演算, すいちょく
/// @ja-help ベクトルから、ある方向に沿う成分を除いた残りです。光の向きを平面上に寝かせるのに使えます。
fn reject(
    /// The vector.
    /// @default 1
    vector: T,
    /// The direction to take out. Its length does not matter.
    direction: T,
) -> T {
    return vector - node::project<T>(vector, direction);
}
