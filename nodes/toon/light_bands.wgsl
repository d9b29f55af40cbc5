struct Bands {
    /// The deepest shade, on the side turned fully away.
    shadow_fade: f32,
    /// The shade next to it.
    shadow: f32,
    /// The far half of the light shade, and what lies in a cast shadow.
    shallow_fade: f32,
    /// The light shade next to the shadow's edge.
    shallow: f32,
    /// The thin, warm band on the shadow's edge.
    /// @title SSS
    sss: f32,
    /// The lit band next to it.
    front: f32,
    /// Full light.
    forward: f32,
}

/// Light Bands
///
/// Cuts the light into seven bands, from the deepest shade to full light, to be given a colour each.
/// The weights sum to 1.
/// @keywords zzz, multi step, cel, tones, shadow bands, sss
/// @zh 光照色带, 多阶阴影, 绝区零, 色阶, 赛璐璐
/// @zh-help 把光照切成从最深暗部到全亮的七条色带，以便分别上色。权重之和为 1。
/// @ja ライトバンド, 多段影, ゼンゼロ, 階調, かいちょう
/// @ja-help 光を、最も深い陰から最も明るい部分までの7つのバンドに分け、それぞれに色を付けられるようにします。ウェイトの合計は 1 です。
fn light_bands(
    /// How squarely the surface faces the light, from -1 to 1, plus any painted bias.
    /// @default dot(geometry.normal, light.direction)
    /// @range -1 1
    attenuation: f32,
    /// How wide the edges between bands are.
    /// @default 0.1
    /// @range 0 1
    smoothness: f32,
    /// A cast shadow: 1 lit, 0 shaded.
    /// @default 1
    /// @range 0 1
    shadow: f32,
) -> Bands {
    let t = 1.5 * attenuation;
    let edge = 1.5 * clamp(smoothness, 1e-5, 0.66);
    let span = 1.0 - edge;
    // Each of these rises from 0 to 1 as one band gives way to the next.
    let r0 = (t + 1.5) / span;
    let r1 = (t + 0.5) / edge + 0.5;
    let r2 = t / span + 0.5;
    let r3 = (t - 0.5) / edge + 0.5;
    let r4 = r3 - 1.0;
    let r5 = (t - 2.0) / span + 1.5;
    let dark = saturate(vec4f(1.0 - r0, min(1.0 - vec3f(r1, r2, r3), vec3f(r0, r1, r2))));
    let bright = saturate(vec3f(min(1.0 - vec2f(r4, r5), vec2f(r3, r4)), r5));

    // A cast shadow moves the bright bands to SSS at half strength, and on to the shallow fade at full.
    let open = saturate(2.0 * shadow);
    let clear = saturate(2.0 * shadow - 1.0);
    let fringe = open - clear;
    return Bands(
        dark.x,
        dark.y,
        mix(1.0 - dark.x - dark.y, dark.z, open),
        dark.w * open,
        bright.x * open + (bright.y + bright.z) * fringe,
        bright.y * clear,
        bright.z * clear,
    );
}
