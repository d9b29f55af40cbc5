/// Bias and Gain
///
/// Reshapes a value between 0 and 1 while keeping both ends in place.
/// @keywords schlick, contrast curve, s curve, midpoint, math
/// @zh 偏置与增益, S曲线, 对比度曲线, 中点, 数学
/// @zh-help 调整 0 到 1 之间的值的分布，两端保持不动。
/// @ja バイアスとゲイン, S字カーブ, コントラスト, 中間点, 数式
/// @ja-help 両端を動かさずに、0 から 1 の値の変化のしかたを変えます。
fn bias_gain(
    /// The value to reshape.
    /// @default 0.5
    /// @range 0 1
    x: T,
    /// What the middle becomes: higher is brighter.
    /// @default 0.5
    /// @range 0 1
    bias: T,
    /// Above 0.5 pushes values toward the ends, below it toward the middle.
    /// @default 0.5
    /// @range 0 1
    gain: T,
) -> T {
    let b = clamp(bias, T(1e-4), T(0.9999));
    let g = clamp(gain, T(1e-4), T(0.9999));
    let t = saturate(x);
    let centered = 2.0 * t * b / (t * b + (1.0 - t) * (1.0 - b)) - 1.0;
    let out = abs(centered);
    return 0.5 + 0.5 * centered * g / (out * g + (1.0 - out) * (1.0 - g));
}
