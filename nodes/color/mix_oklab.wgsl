/// Mix Oklab
///
/// Blends two colours in steps that look even, without a muddy or over-bright middle.
/// @keywords perceptual mix, lerp color, mix color, blend, gradient
/// @zh Oklab 混合, 感知混合, 颜色插值, 混色, 渐变
/// @zh-help 以看起来均匀的过渡混合两种颜色，中间不会发脏或过亮。
/// @ja Oklab ミックス, 色の補間, 混色, グラデーション, こんしょく
/// @ja-help 2つの色を見た目に均等に混ぜます。中間が濁ったり明るくなりすぎたりしません。
fn mix_oklab(
    /// The colour at 0.
    /// @default [0.05, 0.1, 0.8]
    a: Color,
    /// The colour at 1.
    /// @default [1, 0.8, 0.1]
    b: Color,
    /// How far toward B.
    /// @title Factor
    /// @default 0.5
    /// @range 0 1
    t: f32,
) -> Color {
    return node::oklab_to_rgb(mix(node::rgb_to_oklab(a).lab, node::rgb_to_oklab(b).lab, t));
}
