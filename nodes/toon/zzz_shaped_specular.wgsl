struct Shaped {
    /// The highlight.
    highlight: f32,
    /// How far it should replace the ordinary highlight: 1 inside the sphere, 0 beyond.
    weight: f32,
}

fn wrapped(cosine: f32, range: f32) -> f32 {
    return saturate(0.75 * range * cosine + 0.25);
}

/// ZZZ Shaped Specular
///
/// A highlight in the shape that was painted in a mask, lit as if the hair were one smooth ball, so
/// that it moves as a whole instead of strand by strand.
/// @keywords hair highlight, angel ring, sphere normal, painted specular
/// @zh ZZZ 形状高光, 绝区零, 头发高光, 天使环, 手绘高光
/// @zh-help 形状由遮罩画出的高光。它把头发当作一个光滑的球来照明，因此整体移动，而不是逐根发丝变化。
/// @ja ZZZ 形状ハイライト, ゼンゼロ, 髪のハイライト, 天使の輪, てんしのわ
/// @ja-help マスクに描いた形のハイライトです。髪を1つのなめらかな球として照らすので、毛束ごとではなく全体で動きます。
fn zzz_shaped_specular(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
    /// From the head's centre to the shaded point, in metres.
    /// @default geometry.position - head.center
    offset: vec3f,
    /// The ball's radius, in metres. At 0 there is none, and the surface's own normal is used.
    /// @range 0 1
    sphere_range: f32,
    /// Without a ball, how squarely the surface faces the light, as given to Light Bands.
    /// @default dot(geometry.normal, light.direction)
    /// @range -1 1
    attenuation: f32,
    /// The painted shape. The higher, the sooner a point lights up.
    /// @default 0.3
    /// @range 0 1
    mask: f32,
    /// Below 1 the highlight minds the light's direction less.
    /// @default 1
    /// @range 0 2
    range: f32,
    /// How wide its edge is.
    /// @default 1
    /// @range 0 1
    softness: f32,
) -> Shaped {
    let has_ball = sphere_range > 0.0;
    let inside = 1.0 - saturate(20.0 * (length(offset) - sphere_range));
    let rounded = mix(normal, safe_normalize(offset), select(0.0, inside, has_ball));
    let halfway = safe_normalize(light + view);
    let lit = select(saturate(1.5 * attenuation + 0.5), sqrt(saturate(0.5 * dot(rounded, light) + 0.5)), has_ball);
    let shape = saturate((saturate(0.5 * dot(rounded, halfway) + 0.5) * lit + mask - 1.0) / max(softness, 1e-5));
    let grazing = wrapped(dot(light, halfway), range);
    let strength = min(1.0, 1.0 / (6.0 * max(0.1, grazing * grazing))) * wrapped(dot(normal, light), range);
    return Shaped(shape * strength, select(1.0, inside, has_ball));
}
