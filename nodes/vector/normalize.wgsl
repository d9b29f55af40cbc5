/// Normalize
///
/// The same direction with a length of 1. Zero stays zero.
/// @keywords unit, direction, vector math, normalise
/// @zh 归一化, 规格化, 标准化, 单位向量, 矢量运算
/// @zh-help 方向不变，长度变为 1。零仍为零。
/// @ja 正規化, ノーマライズ, 単位ベクトル, ベクトル演算, せいきか
/// @ja-help 向きはそのままで、長さを 1 にします。ゼロはゼロのままです。
fn normalize(
    /// The vector to scale.
    vector: T,
) -> T {
    return node::divide<T>(vector, T(length(vector)));
}
