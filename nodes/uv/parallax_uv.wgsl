/// Parallax UV
///
/// Shifts a texture with the view, so that it seems to lie below the surface.
/// @keywords parallax mapping, bump offset, parallax offset, fake depth, interior
/// @zh 视差 UV, 视差映射, 凹凸偏移, 视差偏移, 假深度
/// @zh-help 让纹理随视角偏移，看起来像位于表面之下。
/// @ja UV 視差, 視差マッピング, パララックス, バンプオフセット, しさ
/// @ja-help 視点に応じてテクスチャをずらし、面の奥にあるように見せます。
fn parallax_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How far below the surface it lies, in UV. Wire a map here for relief.
    /// @default 0.05
    /// @range -0.5 0.5
    depth: f32,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> vec2f {
    let along = vec2f(dot(view, geometry.tangent), -dot(view, geometry.bitangent));
    // The limit keeps the shift from running away at the silhouette.
    return uv - along * depth / max(dot(view, geometry.normal), 0.2);
}
