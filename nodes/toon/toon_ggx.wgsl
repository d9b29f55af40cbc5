fn wrapped(cosine: f32, range: f32) -> f32 {
    return saturate(0.75 * range * cosine + 0.25);
}

/// Toon GGX
///
/// A physically shaped highlight with its tail cut off, so that it reads as a drawn shape.
/// @keywords zzz, specular, pbr, gloss, highlight, microfacet
/// @zh 卡通 GGX, 高光, 镜面反射, 光泽, 绝区零
/// @zh-help 形状符合物理、但切掉了拖尾的高光，看起来像画出来的形状。
/// @ja トゥーン GGX, ハイライト, スペキュラー, 光沢, ゼンゼロ, こうたく
/// @ja-help 物理的な形のハイライトの裾を切り落とし、描いた形に見えるようにしたものです。
fn toon_ggx(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
    /// The smoother, the smaller and brighter the highlight.
    /// @default 0.6
    /// @range 0 1
    smoothness: f32,
    /// Above 1 spreads the highlight; below, it dies away.
    /// @default 1
    /// @range 0 2
    range: f32,
    /// The higher, the sooner it reaches full strength, and so the harder its edge.
    /// @default 0.01
    /// @range 0 1
    toon: f32,
    /// Multiplies Toon, to suit larger or smaller models.
    /// @default 1
    /// @range 0 4
    size: f32,
    /// Where the highlight may show.
    /// @default 1
    /// @range 0 1
    mask: f32,
) -> f32 {
    let halfway = safe_normalize(light + view);
    let rough = max(1e-5, (1.0 - smoothness) * (1.0 - smoothness));
    let aligned = wrapped(dot(normal, halfway), range);
    let grazing = wrapped(dot(light, halfway), range);
    let spread = aligned * aligned * (rough * rough - 1.0) + 1.0;
    let lobe = rough * rough / (max(1e-12, spread * spread) * max(0.1, grazing * grazing) * (4.0 * rough + 2.0));
    let peak = saturate((lobe - smoothness) * wrapped(dot(normal, light), range));
    return saturate(10.0 * toon * size * mask * peak / rough);
}
