/// Fake Subsurface
///
/// The warm glow of light that has passed through skin: along the edge of the shadow, and at the
/// silhouette when lit from behind. Add it to the shaded colour.
/// @keywords sss, subsurface scattering, translucency, skin, backlight, transmission
/// @zh 伪次表面散射, SSS, 3S, 透光, 皮肤, 逆光
/// @zh-help 光穿过皮肤后的暖色光晕：出现在阴影边缘，逆光时也出现在轮廓处。请加到着色后的颜色上。
/// @ja 疑似サブサーフェス, SSS, 表面下散乱, 肌, 透過光, はだ
/// @ja-help 肌を通り抜けた光の暖かいにじみです。影の境界に沿って現れ、逆光ではシルエットにも現れます。陰影を付けた色に足してください。
fn fake_subsurface(
    /// The colour of the glow.
    /// @default [0.5, 0.08, 0.04]
    color: Color,
    /// How far it spreads from the shadow's edge.
    /// @default 0.35
    /// @range 0 1
    width: f32,
    /// How strongly light from behind shows through.
    /// @default 1
    /// @range 0 4
    backlight: f32,
    /// 1 lets nothing through. Wire a map here to keep the glow to ears and fingers.
    /// @range 0 1
    thickness: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> Color {
    let edge = node::smoothstep<f32>(0.0, 1.0, node::divide<f32>(width - abs(dot(normal, light)), width));
    let behind = saturate(-dot(light, view));
    let through = behind * behind * saturate(1.0 - dot(normal, view));
    return color * (edge + backlight * through) * saturate(1.0 - thickness);
}
