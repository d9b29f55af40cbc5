/// Inverse Mix
///
/// How far X has come from A to B: 0 at A, 1 at B. It undoes Mix.
/// @keywords inverse lerp, unlerp, linear step, linstep, normalize range, math
/// @zh 反向混合, 反向插值, 逆插值, 范围归一化, 数学
/// @zh-help X 从 A 到 B 走了多远：在 A 为 0，在 B 为 1。它是「混合」的逆运算。
/// @ja 逆ミックス, 逆補間, リニアステップ, 数式, ぎゃくほかん
/// @ja-help X が A から B までのどこにあるかを返します。A で 0、B で 1 です。「ミックス」の逆の計算です。
fn inverse_mix(
    /// The value that gives 0.
    a: T,
    /// The value that gives 1.
    /// @default 1
    b: T,
    /// The value to place.
    /// @default 0.5
    x: T,
    /// Keeps the result between 0 and 1.
    /// @default true
    clamped: bool,
) -> T {
    let along = node::divide<T>(x - a, b - a);
    return select(along, saturate(along), clamped);
}
