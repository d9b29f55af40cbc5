/// StarRail Specular
///
/// A highlight that is a crisp painted shape on cloth and hair, and a smooth glint in the base colour
/// on metal.
/// @keywords blinn phong, highlight, metal, shine, gloss
/// @zh 星穹铁道高光, 星铁, 崩铁, 镜面反射, 金属, 光泽
/// @zh-help 在衣服和头发上是清晰的手绘形状、在金属上是带基础色的平滑闪光的高光。
/// @ja スターレイル光沢, ハイライト, スペキュラー, スタレ, 金属, こうたく
/// @ja-help 服や髪ではくっきり描いた形になり、金属ではベースカラーのなめらかな輝きになるハイライトです。
fn starrail_specular(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
    /// The colour of the metal.
    /// @default [1, 0.77, 0.34]
    base: Color,
    /// The light map's blue. The higher, the larger the highlight.
    /// @default 0.5
    /// @range 0 1
    mask: f32,
    /// 1 on metal.
    /// @range 0 1
    metallic: f32,
    /// The higher, the tighter the highlight.
    /// @default 50
    /// @range 1 128
    exponent: f32,
    /// The highlight's strength on all but metal.
    /// @title Non-metal Strength
    /// @default 0.04
    /// @range 0 1
    ks_nonmetal: f32,
    /// The highlight's strength on metal.
    /// @title Metal Strength
    /// @default 1
    /// @range 0 4
    ks_metal: f32,
) -> Color {
    let glint = node::power<f32>(saturate(dot(normal, safe_normalize(light + view))), exponent);
    return mix(Color(step(1.04 - glint, mask) * ks_nonmetal), glint * mask * ks_metal * base, metallic);
}
