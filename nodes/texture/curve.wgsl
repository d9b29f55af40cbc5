/// Curve
///
/// Reshapes a number between 0 and 1 along a curve that you draw.
/// @keywords float curve, animation curve, falloff, profile, response
/// @zh 曲线, 浮点曲线, 动画曲线, 衰减曲线
/// @zh-help 按你画的曲线调整 0 到 1 之间的数。
/// @ja カーブ, Floatカーブ, 曲線, きょくせん
/// @ja-help 描いたカーブに沿って、0 から 1 の数値を変えます。
fn curve(
    /// The result, upward, for each input, to the right.
    /// @default {"curve": [[0, 0], [0.3, 0.15], [0.7, 0.85], [1, 1]]}
    /// @usage ramp
    curve: Texture,
    /// The number to reshape.
    /// @default geometry.uv.x
    /// @range 0 1
    x: f32,
) -> f32 {
    return sample_level(curve, vec2f(saturate(x), 0.5), 0.0).r;
}
