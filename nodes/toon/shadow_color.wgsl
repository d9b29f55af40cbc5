/// Shadow Color
///
/// Picks a shadow for a colour as a painter would: darker, more vivid and leaning toward a tint, never
/// just grey.
/// @keywords auto shade, hue shift shadow, shade tint, line color, shadow colour
/// @zh 阴影配色, 自动阴影色, 阴影颜色, 色相偏移, 暗部染色
/// @zh-help 像画师那样为一种颜色挑选阴影色：更暗、更鲜艳并偏向某种色调，绝不只是发灰。
/// @ja 影色の生成, 自動影色, 色相シフト, シャドウカラー, かげいろ
/// @ja-help 絵を描くときのように、色に合う影色を選びます。ただの灰色ではなく、暗く鮮やかで、ある色味に寄った色になります。
fn shadow_color(
    /// The colour in full light.
    /// @default part_color(geometry.uv).rgb
    base: Color,
    /// How much darker it looks.
    /// @default 0.15
    /// @range 0 1
    darkness: f32,
    /// Multiplies how colourful it is.
    /// @default 1.3
    /// @range 0 2
    vividness: f32,
    /// The colour that it leans toward.
    /// @default [0.35, 0.15, 0.8]
    tint: Color,
    /// How far it leans.
    /// @default 0.2
    /// @range 0 1
    tint_amount: f32,
) -> Color {
    let lab = node::rgb_to_oklab(base).lab;
    let lean = node::rgb_to_oklab(tint).lab.yz * tint_amount * lab.x;
    return node::oklab_to_rgb(vec3f(lab.x, lab.yz * vividness + lean) * (1.0 - darkness));
}
