/// Outline Ink
///
/// A colour for a line: a deep, vivid shade of the surface under it, or a look's own ink, with a tint over either.
/// @keywords outline colour, line color, tinted outline, coloured line, colour trace
/// @zh 描边颜色, 线条颜色, 彩色描边, 色线, 轮廓线
/// @zh-help 线条用的颜色：下方表面颜色的深而鲜艳的版本，或外观自带的线条颜色，两者都可再染色。
/// @ja 輪郭線の色, 色トレス, 線の色, アウトライン, りんかくせん
/// @ja-help 線に使う色です。下の面の色を深く鮮やかにしたものか、ルック自身の線の色で、どちらにも色味を重ねられます。
fn outline_ink(
    /// The ink that a game's maps or values give.
    /// @default [0.02, 0.015, 0.025]
    own: Color,
    /// The colour of the surface.
    /// @default part_color(geometry.uv).rgb
    surface: Color,
    /// Auto takes the surface where the part's game maps are baked, and the own ink elsewhere.
    /// @options auto, surface, own
    /// @default surface
    source: i32,
    /// White changes nothing, grey darkens the line, and a colour shows even on black ink.
    /// @default [1, 1, 1]
    tint: Color,
    /// How much of the surface's brightness a line from the surface keeps.
    /// @default 0.12
    /// @range 0 0.5
    lightness: f32,
) -> Color {
    let hue = (surface + 0.01) / (max(surface.r, max(surface.g, max(surface.b, 0.0))) + 0.01);
    let from_surface = surface * hue * vec3f(1.0, 0.7, 0.9) * lightness;
    let ink = select(own, from_surface, source == 1 || (source == 0 && part.baked > 0.5));
    return ink * tint + 0.35 * (tint - min(tint.r, min(tint.g, tint.b)));
}
