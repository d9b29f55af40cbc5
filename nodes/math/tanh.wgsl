/// Hyperbolic Tangent
///
/// Squeezes any value smoothly into -1 to 1, leaving small ones nearly as they are.
/// @keywords tanh, soft clip, sigmoid, soft clamp, math
/// @zh 双曲正切, 软限制, S形曲线, 数学
/// @zh-help 把任意值平滑地压缩到 -1 到 1 之间，较小的值几乎不变。
/// @ja 双曲線正接, ハイパボリックタンジェント, ソフトクリップ, 数式, そうきょくせん
/// @ja-help どんな値も -1 から 1 になめらかに収めます。小さな値はほとんど変わりません。
fn tanh(
    /// The value.
    /// @default 0.5
    x: T,
) -> T {
    return tanh(clamp(x, T(-10.0), T(10.0)));
}
