/// Outline Ink
///
/// A colour for a line: a deep, vivid shade of the surface under it, or a look's own ink, with a tint over either.
/// @keywords outline colour, line color, tinted outline, coloured line, colour trace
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
