/// Gradient
///
/// Turns a number into a colour along a gradient that you draw.
/// @keywords color ramp, colorramp, sample gradient, gradient map, colorize
/// @zh 渐变, 颜色渐变, 渐变映射, 色带, Ramp
/// @zh-help 按你画的渐变把一个数变成颜色。
/// @ja グラデーション, カラーランプ, グラデーションマップ, 着色, ちゃくしょく
/// @ja-help 描いたグラデーションに沿って、数値を色に変えます。
fn gradient(
    /// The colours.
    /// @default {"gradient": [[[0, 0.05, 0.02, 0.2], [0.5, 0.8, 0.15, 0.3], [1, 1, 0.85, 0.5]]]}
    /// @usage ramp
    gradient: Texture,
    /// The place along the gradient, from its left end at 0 to its right end at 1.
    /// @title Position
    /// @default geometry.uv.x
    /// @range 0 1
    x: f32,
) -> Color {
    return sample_level(gradient, vec2f(saturate(x), 0.5), 0.0).rgb;
}
