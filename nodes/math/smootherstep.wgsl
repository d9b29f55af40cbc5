/// Smootherstep
///
/// Like Smoothstep, but it leaves 0 and reaches 1 more gently still.
/// @keywords quintic, smoother step, map range, fade, math
/// @zh 更平滑阶跃, 更平滑步进, 五次插值, 过渡, 数学
/// @zh-help 类似「平滑阶跃」，但离开 0 和到达 1 时更加平缓。
/// @ja スムーザーステップ, 5次補間, フェード, 数式, ほかん
/// @ja-help 「スムーズステップ」に似ていますが、0 から離れるときと 1 に着くときがさらにゆるやかです。
fn smootherstep(
    /// Where the step starts.
    /// @title Edge 0
    /// @default 0
    /// @range 0 1
    edge0: T,
    /// Where it ends.
    /// @title Edge 1
    /// @default 1
    /// @range 0 1
    edge1: T,
    /// The value to step.
    /// @default 0.5
    /// @range 0 1
    x: T,
) -> T {
    let t = select(node::inverse_mix<T>(edge0, edge1, x, true), step(edge0, x), edge0 == edge1);
    return t * t * t * (10.0 + t * (6.0 * t - 15.0));
}
