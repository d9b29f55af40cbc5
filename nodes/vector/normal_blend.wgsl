/// Normal Blend
///
/// Lays the bumps of one normal over those of another. All are in world space.
/// @keywords detail normal, combine normals, whiteout, layer normals
/// @zh 法线混合, 细节法线, 法线叠加, 合并法线
/// @zh-help 把一条法线的凹凸叠到另一条上。全部位于世界空间。
/// @ja 法線ブレンド, ディテール法線, ノーマル合成, ほうせん
/// @ja-help ある法線の凹凸を、別の法線の凹凸に重ねます。すべてワールド空間です。
fn normal_blend(
    /// The first bumpy normal.
    /// @default geometry.normal
    a: vec3f,
    /// The second.
    /// @default geometry.normal
    b: vec3f,
    /// The normal without bumps.
    /// @default geometry.normal
    base: vec3f,
) -> vec3f {
    let heights = vec2f(dot(a, base), dot(b, base));
    return safe_normalize(a + b + base * (heights.x * heights.y - heights.x - heights.y));
}
