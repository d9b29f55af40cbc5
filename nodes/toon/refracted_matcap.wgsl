/// Refracted Matcap
///
/// A matcap that repeats across the surface and slides as the view turns, like flakes seen deep inside
/// a gem.
/// @keywords zzz, sphere map, glitter, parallax, crystal, sequins
/// @zh 折射 MatCap, 闪粉, 视差, 水晶, 绝区零
/// @zh-help 在表面上重复并随视角滑动的 MatCap，就像宝石深处的亮片。
/// @ja 屈折マットキャップ, ラメ, 視差, 宝石, ゼンゼロ, くっせつ
/// @ja-help 面の上で繰り返し、視点が回ると滑るマットキャップです。宝石の奥に見える薄片のように見えます。
fn refracted_matcap(
    /// The picture to repeat.
    /// @default matcaps/gloss
    /// @usage matcap
    texture: Texture,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// How far the picture slides.
    /// @default 0.5
    /// @range 0 2
    depth: f32,
    /// How many times it repeats across the UVs.
    /// @default [5, 5]
    /// @range 0 20
    tiling: vec2f,
    /// Moves it, with y up.
    /// @range -1 1
    offset: vec2f,
    /// The surface's coordinates.
    /// @default geometry.uv
    uv: vec2f,
) -> Color {
    let upward = (0.5 + 0.5 * to_view(normal).xy) * depth + tiling * vec2f(uv.x, 1.0 - uv.y) + offset;
    let place = vec2f(upward.x, 1.0 - upward.y);
    // Matcaps clamp, so it is wrapped here; the unwrapped slopes keep the seams from blurring.
    return textureSampleGrad(texture, texture_sampler, fract(place), dpdx(place), dpdy(place)).rgb;
}
