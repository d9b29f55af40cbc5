/// Mirror UV
///
/// Folds a texture so that one half is the reflection of the other.
/// @keywords symmetry, fold, reflect uv, flip
/// @zh 镜像 UV, 对称, 对折, 翻转
/// @zh-help 把纹理对折，使一半成为另一半的镜像。
/// @ja UV ミラー, 対称, 鏡像, 反転, たいしょう
/// @ja-help テクスチャを折り返し、半分がもう半分の鏡像になるようにします。
fn mirror_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// U copies the left half to the right, and V the top to the bottom.
    /// @options u, v, both
    axis: i32,
    /// Where the fold is.
    /// @default [0.5, 0.5]
    center: vec2f,
) -> vec2f {
    return select(uv, center - abs(uv - center), vec2<bool>(axis != 1, axis != 0));
}
