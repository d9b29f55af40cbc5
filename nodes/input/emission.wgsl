/// Emission
///
/// The part's own glow: its emission map times its material's emission colour.
/// @keywords emissive, glow, self illumination, material
/// @zh 自发光, 发光, 辉光, 发射
/// @zh-help 部件自身的发光：自发光贴图乘以材质的自发光颜色。
/// @ja エミッション, 放射, 発光, エミッシブ, はっこう
/// @ja-help パーツ自身の発光です。エミッションマップにマテリアルの発光色を掛けたものです。
fn emission(
    /// Where to read the map.
    /// @default mix(geometry.uv, geometry.uv2, part.emission_uv2)
    uv: vec2f,
) -> Color {
    return sample_map(map::emission, uv).rgb * part.emission;
}
