/// Ripple UV
///
/// Makes a texture waver, as if seen through water or hot air.
/// @keywords wave distortion, wobble, heat haze, warp, distort
/// @zh 波纹 UV, 扭曲, 扰动, 热浪, 水波
/// @zh-help 让纹理晃动，就像隔着水或热空气看到的那样。
/// @ja UV 波紋, ゆらぎ, 歪み, 陽炎, はもん, ゆがみ
/// @ja-help 水や熱い空気を通して見たように、テクスチャを揺らします。
fn ripple_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How far it sways, in UV.
    /// @default 0.02
    /// @range 0 0.2
    amplitude: f32,
    /// How many waves fit in one unit of UV.
    /// @default 4
    /// @range 0 40
    frequency: f32,
    /// Slides the waves along. Left alone, they move with time.
    /// @default 0.5 * world.time
    phase: f32,
) -> vec2f {
    return uv + amplitude * sin(2.0 * PI * (uv.yx * frequency + phase));
}
