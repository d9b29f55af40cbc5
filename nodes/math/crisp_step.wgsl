/// Crisp Step
///
/// A step that is one pixel wide at any zoom, so that its edge is sharp but never jagged.
/// @keywords antialiased step, aa step, fwidth, threshold, cel edge, math
/// @zh 抗锯齿阶跃, 阈值, 二分, 硬边, 二值化
/// @zh-help 在任何缩放下都只有一个像素宽的阶跃，边缘锐利却没有锯齿。
/// @ja くっきりステップ, アンチエイリアス, しきい値, 2値化, にちか
/// @ja-help どの拡大率でも幅が1ピクセルのステップです。境界はシャープで、ギザギザになりません。
fn crisp_step(
    /// Where the cut is.
    /// @default 0.5
    /// @range 0 1
    edge: f32,
    /// The value to cut.
    /// @default 0.5
    /// @range 0 1
    x: f32,
    /// Widens the step by this much on each side.
    /// @range 0 0.5
    softness: f32,
) -> f32 {
    let past = x - edge;
    let reach = softness + 0.7 * fwidth(past);
    return node::smoothstep<f32>(-reach, reach, past);
}
