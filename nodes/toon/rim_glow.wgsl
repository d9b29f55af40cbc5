fn mean(color: Color) -> f32 {
    return dot(color, Color(1.0 / 3.0));
}

/// Rim Glow
///
/// The colour of sunlight grazing the upper edges of a figure, strongest against the light. Multiply
/// it by a Rim Depth to keep it on the silhouette.
/// @keywords zzz, backlight, fresnel, edge light, sun rim
/// @zh 边缘光辉光, 轮廓光, 逆光, 菲涅尔, 绝区零
/// @zh-help 阳光掠过人物上缘的颜色，逆光时最强。乘以「深度边缘光」可让它只留在轮廓上。
/// @ja リムグロー, リムライト, 逆光, ゼンゼロ, ぎゃっこう
/// @ja-help 人物の上側の縁をかすめる日光の色で、逆光で最も強くなります。「深度リムライト」を掛けると、シルエットだけに残せます。
fn rim_glow(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
    /// How far away the camera is, in metres. From afar the glow is wider and fainter.
    /// @default 2
    /// @range 0 20
    distance: f32,
    /// A cast shadow: 1 lit, 0 shaded.
    /// @default 1
    /// @range 0 1
    shadow: f32,
    /// 1 on skin, whose glow is thinner and takes no hue from the sun.
    /// @range 0 1
    skin: f32,
    /// The glow's colour against the light. Its strongest channel takes over.
    /// @default [1, 0.95, 0.9]
    sun: Color,
    /// The light that the surface already has.
    /// @default [1, 1, 1]
    lit: Color,
    /// The surface's diffuse colour.
    /// @default [0.5, 0.5, 0.5]
    diffuse: Color,
    /// The surface's specular colour.
    /// @default [0.04, 0.04, 0.04]
    specular: Color,
    /// 1 on metal, which glows in its specular colour.
    /// @range 0 1
    metallic: f32,
    /// Multiplies the glow.
    /// @default [1, 1, 1]
    glow: Color,
) -> Color {
    let against = 0.5 - 0.5 * dot(light, view);
    let backlit = 0.5 * against * against + 0.5;
    let height = 0.5 * normal.y + 0.5;
    let upward = smoothstep(0.0, 1.0, mix(height * height, height, skin));
    let start = mix(0.65, 0.75, skin) - 0.45 * min(1.0, distance / 12.0);
    let fresnel = node::smoothstep<f32>(0.0, mix(0.3, 0.2, skin), 1.0 - dot(normal, view) - start);
    let near = 1.0 - 0.7 * saturate(0.2 * distance - 1.0);

    let sunlight = mix(sun, Color(luminance_of(sun)), skin);
    let steep = node::power<vec3f>(sunlight, Color(8.0));
    let vivid = mean(sunlight) * steep / max(1e-5, 2.1 * mean(steep));
    let color = mix(lit, vivid, shadow * (1.0 - node::power<f32>(backlit, 20.0)));

    let pale = normalize(pow(max(diffuse, Color(1e-5)), Color(0.2))) * 0.1 * (1.0 - 0.2 * mean(diffuse) * mean(diffuse));
    let shape = fresnel * upward * backlit * saturate(dot(normal, light)) * shadow * near;
    let rim = 48.0 * mix(pale, specular, metallic) * shape * color * glow;
    return rim * (1.0 + 0.5 * mean(rim) * mean(rim));
}
