/// Radial Gradient
///
/// A round glow: 1 in the middle, fading to 0. Good for blushes and vignettes.
/// @keywords spherical gradient, gradient texture, glow, vignette, blush, soft spot
/// @zh 径向渐变, 球形渐变, 光晕, 暗角, 腮红
/// @zh-help 圆形光晕：中心为 1，向外渐变到 0。适合做腮红和暗角。
/// @ja 円形グラデーション, 放射状, ビネット, チーク, 頬染め, えんけい
/// @ja-help 丸い光です。中央が 1 で、0 へ薄れていきます。頬の赤みやビネットに向いています。
fn radial_gradient(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// The place where it is 1.
    /// @default [0.5, 0.5]
    center: vec2f,
    /// How far away it reaches 0, in UV.
    /// @default 0.5
    /// @range 0 1
    radius: f32,
    /// Higher gathers it toward the middle.
    /// @default 1
    /// @range 0.1 8
    falloff: f32,
) -> f32 {
    return node::power<f32>(saturate(node::divide<f32>(radius - distance(uv, center), radius)), max(falloff, 1e-3));
}
