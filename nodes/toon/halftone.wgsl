/// Halftone
///
/// Printed dots that grow as the tone darkens: 1 on paper, 0 on ink.
/// @keywords screentone, ben day dots, comic, manga, print, pop art
/// @zh 半色调, 网点, 网点纸, 漫画, 印刷
/// @zh-help 色调越暗就越大的印刷网点：纸面为 1，油墨为 0。
/// @ja ハーフトーン, 網点, スクリーントーン, 漫画, あみてん
/// @ja-help 暗いほど大きくなる印刷の網点です。紙は 1、インクは 0 です。
fn halftone(
    /// How light the surface is. Left alone, Half Lambert.
    /// @default 0.5 * dot(geometry.normal, light.direction) + 0.5
    /// @range 0 1
    tone: f32,
    /// How many dots fit across one unit of UV.
    /// @default 60
    /// @range 1 300
    scale: f32,
    /// The slant of the rows, in degrees.
    /// @default 45
    /// @range -180 180
    angle: f32,
    /// The coordinates to draw in. Left alone, the picture's.
    /// @default (screen.uv - 0.5) * vec2f(camera.size.x / camera.size.y, 1.0)
    uv: vec2f,
) -> f32 {
    let turn = radians(angle);
    let grid = vec2f(uv.x * cos(turn) - uv.y * sin(turn), uv.x * sin(turn) + uv.y * cos(turn)) * scale;
    let blur = max(length(fwidth(grid)) * 0.7, 1e-4);
    // At a tone of 0 a dot reaches the corners of its cell.
    let radius = sqrt(0.5 * saturate(1.0 - tone));
    let edge = radius + blur * (radius * sqrt(2.0) - 0.5);
    let paper = saturate((length(grid - round(grid)) - edge) / blur + 0.5);
    // Dots too small to draw give way to the tone itself.
    return mix(paper, saturate(tone), saturate(2.0 * blur - 1.0));
}
