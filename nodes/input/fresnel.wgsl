/// Fresnel
///
/// 0 where the surface faces the eye, rising to 1 at the silhouette.
/// @keywords fresnel effect, layer weight, rim, edge, grazing, ndotv
/// @zh 菲涅尔, 菲涅耳, 层权重, 边缘光, 掠射角
/// @zh-help 表面正对视线处为 0，到轮廓处升至 1。
/// @ja フレネル, レイヤーウェイト, リムライト, 縁, ふち
/// @ja-help 面が視点を向くところは 0 で、シルエットに向かって 1 まで上がります。
fn fresnel(
    /// Higher keeps it closer to the silhouette.
    /// @default 3
    /// @range 0 16
    power: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> f32 {
    return node::power<f32>(saturate(1.0 - dot(normal, view)), power);
}
