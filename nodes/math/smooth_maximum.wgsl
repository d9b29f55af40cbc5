/// Smooth Maximum
///
/// The larger of two values, with the corner between them rounded.
/// @keywords smooth max, smax, soft maximum, intersection, math
/// @zh 平滑最大值, 柔和最大值, 交集, 数学
/// @zh-help 两个值中较大的一个，两者交接的拐角会变圆滑。
/// @ja スムーズ最大, なめらかな最大, 交差, 数式, さいだい
/// @ja-help 2つの値の大きいほうです。切り替わる角は丸められます。
fn smooth_maximum(
    /// The first value.
    /// @default 0.5
    a: T,
    /// The second value.
    /// @default 0.5
    b: T,
    /// How close the two must be to start blending.
    /// @default 0.1
    /// @range 0 1
    smoothness: T,
) -> T {
    return -node::smooth_minimum<T>(-a, -b, smoothness);
}
