/// Shade Gamma
///
/// Deepens a colour as it turns from the light, as a painter would: richer instead of greyer. Creases
/// in the normal map deepen too.
/// @keywords zzz, saturate shadow, albedo, rich shade, gamma
/// @zh 暗部伽马, 阴影饱和, 暗部加深, 绝区零
/// @zh-help 像画师那样，在颜色转离光源时加深它：更浓而不是更灰。法线贴图中的褶皱也会加深。
/// @ja 陰のガンマ, 影の彩度, 深い陰, ゼンゼロ, かげ
/// @ja-help 絵を描くときのように、光からそれるほど色を深くします。灰色にならず、濃くなります。法線マップのしわも深くなります。
fn shade_gamma(
    /// The painted colour.
    /// @default [0.8, 0.4, 0.3]
    color: Color,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// The same after the normal map.
    /// @default geometry.normal
    pixel_normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
) -> Color {
    let broad = dot(normal, light);
    let fine = dot(pixel_normal, light);
    let open = min(1.0, node::power<f32>(2.0 * saturate(1.0 - 3.0 * (broad - fine)), 1.5));
    let lit = 0.5 * ((0.5 * fine + 0.5) * open + saturate(fine));
    let gamma = mix(0.2875 * luminance_of(color) + 1.4375, 1.0, lit);
    let peak = max(max(color.r, color.g), max(color.b, 1.0));
    let deep = pow(max(color / peak, Color(1e-5)), Color(gamma));
    return mix(0.5 * (color + deep), deep, saturate(broad));
}
