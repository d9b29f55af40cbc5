/// Dot Product
///
/// How far two directions agree: 1 the same, 0 at right angles, -1 opposite. Longer vectors scale the
/// result.
/// @keywords dot, inner, scalar product, ndotl, vector math
/// @zh 点积, 点乘, 内积, 矢量运算
/// @zh-help 两个方向一致的程度：相同为 1，垂直为 0，相反为 -1。向量越长，结果按比例越大。
/// @ja 内積, ドット積, ベクトル演算, ないせき
/// @ja-help 2つの方向がどれだけそろっているかを返します。同じなら 1、直角なら 0、逆なら -1 です。ベクトルが長いと、結果もその分大きくなります。
fn dot(
    /// The first vector.
    /// @default 1
    a: T,
    /// The second vector.
    /// @default 1
    b: T,
) -> f32 {
    return dot(pad<T>(a), pad<T>(b));
}
