/// Smooth Minimum
///
/// The smaller of two values, with the corner between them rounded. It melts two shapes' distances
/// together.
/// @keywords smooth min, smin, soft minimum, union, metaball, math
/// @zh 平滑最小值, 柔和最小值, 并集, 融球, 数学
/// @zh-help 两个值中较小的一个，两者交接的拐角会变圆滑。可把两个形状的距离融合在一起。
/// @ja スムーズ最小, なめらかな最小, メタボール, 数式, さいしょう
/// @ja-help 2つの値の小さいほうです。切り替わる角は丸められます。2つの図形の距離を溶け合わせられます。
fn smooth_minimum(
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
    let overlap = max(smoothness - abs(a - b), T(0.0));
    return min(a, b) - 0.25 * node::divide<T>(overlap * overlap, smoothness);
}
