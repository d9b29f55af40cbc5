/// Wave
///
/// A wave between 0 and 1. Feed it time to make something pulse, or a coordinate to make bands.
/// @keywords sine wave, triangle wave, sawtooth wave, square wave, oscillator, pulse, blink
/// @zh 波形, 正弦波, 三角波, 锯齿波, 方波, 闪烁
/// @zh-help 在 0 和 1 之间起伏的波。输入时间可产生脉动，输入坐标可产生条带。
/// @ja 波形, サイン波, 三角波, 矩形波, 点滅, はけい
/// @ja-help 0 と 1 の間の波です。時間を入れると脈打ち、座標を入れると縞になります。
fn wave(
    /// The place along the wave.
    /// @default 0.25
    x: T,
    /// The form of the wave. Each starts at 0.
    /// @options sine, triangle, sawtooth, square
    shape: i32,
    /// How many waves fit in one unit of X.
    /// @default 1
    /// @range 0 20
    frequency: T,
    /// Slides the wave by this share of its length.
    /// @range 0 1
    phase: T,
) -> T {
    let t = fract(x * frequency + phase);
    let shapes = array(0.5 - 0.5 * cos(2.0 * PI * t), 1.0 - abs(2.0 * t - 1.0), t, step(T(0.5), t));
    return shapes[clamp(shape, 0, 3)];
}
