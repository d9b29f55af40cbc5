fn overlaid(a: Color, b: Color) -> Color {
    return select(1.0 - 2.0 * (1.0 - a) * (1.0 - b), 2.0 * a * b, a <= Color(0.5));
}

fn softly_lit(a: Color, b: Color) -> Color {
    let lifted = select(sqrt(max(a, Color(0.0))), ((16.0 * a - 12.0) * a + 4.0) * a, a <= Color(0.25));
    return a + (2.0 * b - 1.0) * select(lifted - a, a * (1.0 - a), b <= Color(0.5));
}

// The cases are in the order of the menu.
fn blended(a: Color, b: Color, mode: i32) -> Color {
    let low = node::rgb_to_hsv(a);
    let top = node::rgb_to_hsv(b);
    var result = b;
    switch mode {
        case 1: { result = min(a, b); }
        case 2: { result = a * b; }
        case 3: { result = 1.0 - saturate((1.0 - a) / max(b, Color(1e-6))); }
        case 4: { result = max(a + b - 1.0, Color(0.0)); }
        case 5: { result = max(a, b); }
        case 6: { result = a + b - a * b; }
        case 7: { result = saturate(a / max(1.0 - b, Color(1e-6))); }
        case 8: { result = a + b; }
        case 9: { result = overlaid(a, b); }
        case 10: { result = softly_lit(a, b); }
        case 11: { result = overlaid(b, a); }
        case 12: { result = max(a + 2.0 * b - 1.0, Color(0.0)); }
        case 13: { result = clamp(a, 2.0 * b - 1.0, 2.0 * b); }
        case 14: { result = abs(a - b); }
        case 15: { result = a + b - 2.0 * a * b; }
        case 16: { result = max(a - b, Color(0.0)); }
        case 17: { result = node::divide<vec3f>(a, b); }
        case 18: { result = node::hsv_to_rgb(select(low.hue, top.hue, top.saturation > 0.0), low.saturation, low.value); }
        case 19: { result = node::hsv_to_rgb(low.hue, select(0.0, top.saturation, low.saturation > 0.0), low.value); }
        case 20: { result = node::hsv_to_rgb(top.hue, top.saturation, low.value); }
        case 21: { result = node::hsv_to_rgb(low.hue, low.saturation, top.value); }
        default: {}
    }
    return result;
}

/// Blend
///
/// Lays one colour over another, with a paint program's blend modes.
/// @keywords mix color, mixrgb, blend mode, layer, multiply, screen, overlay, soft light, dodge, burn, difference, photoshop
/// @zh 图层混合, 混合模式, 混合颜色, 正片叠底, 滤色, 叠加
/// @zh-help 用绘画软件的混合模式，把一种颜色叠在另一种颜色上。
/// @ja レイヤー合成, ブレンド, カラーミックス, 描画モード, オーバーレイ, ごうせい
/// @ja-help ペイントソフトの合成モードで、色の上に別の色を重ねます。
fn blend(
    /// The colour underneath.
    /// @default part_color(geometry.uv).rgb
    base: Color,
    /// The colour on top.
    /// @default [1, 0.6, 0.5]
    layer: Color,
    /// How the two are combined.
    /// @options normal, darken, multiply, color_burn, linear_burn, lighten, screen, color_dodge, add, overlay, soft_light, hard_light, linear_light, pin_light, difference, exclusion, subtract, divide, hue, saturation, color, value
    /// @default multiply
    mode: i32,
    /// How much of the layer shows. Wire a mask here.
    /// @default 1
    /// @range 0 1
    opacity: f32,
    /// Blends the numbers that a paint program shows instead of linear light, to match a painting.
    /// @title In sRGB
    srgb: bool,
) -> Color {
    let under = select(base, node::linear_to_srgb(base), srgb);
    let over = select(layer, node::linear_to_srgb(layer), srgb);
    let result = mix(under, blended(under, over, mode), opacity);
    return select(result, node::srgb_to_linear(result), srgb);
}
