/// Linear Gradient
///
/// An even rise from 0 to 1 across the surface.
/// @keywords gradient texture, ramp, fade, wipe, sweep
/// @zh 线性渐变, 渐变纹理, 直线渐变, 过渡
/// @zh-help 沿表面从 0 均匀升到 1。
/// @ja 線形グラデーション, グラデーションテクスチャ, フェード, ワイプ, せんけい
/// @ja-help 面に沿って 0 から 1 へ均等に上がります。
fn linear_gradient(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// The place where it is 0.
    /// @default [0.5, 1]
    start: vec2f,
    /// The place where it is 1.
    /// @default [0.5, 0]
    end: vec2f,
) -> f32 {
    return saturate(node::divide<f32>(dot(uv - start, end - start), dot(end - start, end - start)));
}
