/// Toon Highlight
///
/// A crisp spot of shine, which can be stretched into a streak: 1 inside, 0 outside.
/// @keywords toon specular, stylized highlight, high color, toon bsdf, anisotropic
/// @zh 卡通高光, 风格化高光, 镜面反射, 各向异性, 光斑
/// @zh-help 一块清晰的亮斑，可以拉成条状：内部为 1，外部为 0。
/// @ja トゥーンハイライト, スペキュラー, ハイカラー, ツヤ, 光沢, こうたく
/// @ja-help くっきりしたツヤの点で、筋状に伸ばすこともできます。内側は 1、外側は 0 です。
fn toon_highlight(
    /// How large the spot is.
    /// @default 0.2
    /// @range 0 1
    size: f32,
    /// How far its edge is blurred, to either side.
    /// @default 0.005
    /// @range 0 0.5
    softness: f32,
    /// Above 0 draws it out across the texture, below 0 up and down it.
    /// @range -2 2
    stretch: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> f32 {
    let halfway = node::half_vector(light, view);
    let aside = halfway - normal * dot(halfway, normal);
    let along = dot(aside, geometry.tangent);
    let away = length(vec2f(along * exp2(-stretch), length(aside - geometry.tangent * along) * exp2(stretch)));
    let lit = saturate(8.0 * min(dot(normal, light), dot(normal, halfway)));
    return node::crisp_step(away, size, softness) * lit * saturate(size * 100.0);
}
