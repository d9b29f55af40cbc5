/// Ambient Light
///
/// The light that the sky gives a surface facing this way.
/// @keywords spherical harmonics, sh, baked gi, environment, indirect, light probe
/// @zh 环境光, 球谐, 间接光, 天光, 光照探针
/// @zh-help 天空给予朝向该方向的表面的光。
/// @ja 環境光, アンビエント, 間接光, ライトプローブ, かんきょうこう
/// @ja-help この向きの面が空から受ける光です。
fn ambient(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// 1 gives the same light all round, which keeps a toon look flat.
    /// @range 0 1
    flatten: f32,
) -> Color {
    return ambient_light(normal * (1.0 - flatten));
}
