/// Rays
///
/// Wedges that spread from a point, like a sunburst or a comic's speed lines: 1 on them, 0 between.
/// @keywords speed lines, sunburst, radial lines, focus lines, iris fibres
/// @zh 放射线, 速度线, 集中线, 光芒, 虹膜纹理
/// @zh-help 从一点散开的楔形，像太阳光芒或漫画的集中线：楔形上为 1，之间为 0。
/// @ja 集中線, 放射線, スピード線, 光線, しゅうちゅうせん
/// @ja-help 太陽の光や漫画の集中線のように、1点から広がるくさび形です。その上は 1、間は 0 です。
fn rays(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many rays there are.
    /// @default 24
    /// @range 1 200
    count: i32,
    /// How much of the circle they cover.
    /// @default 0.5
    /// @range 0 1
    width: f32,
    /// How much thinner some are than others.
    /// @default 0.6
    /// @range 0 1
    randomness: f32,
    /// The point that they spread from.
    /// @default [0.5, 0.5]
    center: vec2f,
) -> f32 {
    let polar = node::polar_uv(uv, center);
    let around = polar.turn * f32(count);
    let share = width * (1.0 - randomness * node::white_noise(vec2f(around, 0.0), 1.0, 0.0).value);
    // Measured from the UVs, since the angle itself jumps at the top.
    let blur = max(0.7 * length(fwidth(uv)) * f32(count) / max(PI * polar.radius, 1e-4), 1e-4);
    return saturate((0.5 * share - abs(fract(around) - 0.5)) / blur + 0.5) * saturate(share / blur);
}
