/// Hatching
///
/// Pen strokes that thicken and then cross as the tone darkens: 1 on paper, 0 on ink.
/// @keywords crosshatch, sketch, pen, ink, manga, engraving, lines
/// @zh 排线, 交叉排线, 素描, 影线, 漫画
/// @zh-help 色调越暗就越粗、继而交叉的笔触：纸面为 1，墨线为 0。
/// @ja ハッチング, カケアミ, 斜線, スケッチ, しゃせん
/// @ja-help 暗くなるほど太くなり、やがて交差するペンの線です。紙は 1、インクは 0 です。
fn hatching(
    /// How light the surface is. Left alone, Half Lambert.
    /// @default 0.5 * dot(geometry.normal, light.direction) + 0.5
    /// @range 0 1
    tone: f32,
    /// How many strokes fit across one unit of UV.
    /// @default 50
    /// @range 1 300
    scale: f32,
    /// The slant of the first strokes, in degrees anticlockwise from level.
    /// @default 45
    /// @range -180 180
    angle: f32,
    /// How much of the gap a stroke fills at its darkest.
    /// @default 0.35
    /// @range 0 1
    thickness: f32,
    /// The tone below which strokes appear.
    /// @default 0.9
    /// @range 0 1
    start: f32,
    /// The tone at which they are all at their thickest.
    /// @default 0
    /// @range 0 1
    full: f32,
    /// How many sets of strokes cross in the darkest places.
    /// @default 3
    /// @range 1 3
    layers: i32,
    /// The coordinates to draw in. Left alone, the picture's.
    /// @default (screen.uv - 0.5) * vec2f(camera.size.x / camera.size.y, 1.0)
    uv: vec2f,
) -> f32 {
    let darkness = node::divide<f32>(start - tone, max(start - full, 1e-4)) * f32(clamp(layers, 1, 3));
    let widths = thickness * saturate(darkness - vec3f(0.0, 1.0, 2.0)) * step(vec3f(1.0, 2.0, 3.0), vec3f(f32(max(layers, 1))));
    let turns = radians(angle + vec3f(0.0, 90.0, 45.0));
    let across = (uv.x * sin(turns) + uv.y * cos(turns)) * scale;
    let blur = max(fwidth(across), vec3f(1e-4));
    let away = abs(across - round(across));
    // The share of the pixel that the stroke covers, so that thin strokes fade instead of breaking up.
    let covered = min(away + 0.5 * blur, 0.5 * widths) - max(away - 0.5 * blur, -0.5 * widths);
    let paper = 1.0 - mix(saturate(covered / blur), widths, saturate(2.0 * blur - 1.0));
    return paper.x * paper.y * paper.z;
}
