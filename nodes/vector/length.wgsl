/// Length
///
/// How long a vector is.
/// @keywords magnitude, norm, size, vector math
/// @zh 长度, 模长, 大小, 矢量运算
/// @zh-help 向量有多长。
/// @ja 長さ, 大きさ, ノルム, ベクトル演算, ながさ
/// @ja-help ベクトルの長さです。
fn length(
    /// The vector to measure.
    vector: T,
) -> f32 {
    return length(vector);
}
