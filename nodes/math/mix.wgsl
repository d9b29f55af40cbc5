/// Mix
///
/// Blends from A to B.
/// @keywords lerp, blend, interpolate, mix color, mixrgb
/// @zh 混合, 线性插值, 插值, 混合颜色, 过渡
/// @zh-help 从 A 过渡到 B。
/// @ja ミックス, 線形補間, ブレンド, 混ぜる, ほかん
/// @ja-help A から B へ混ぜ合わせます。
fn mix(
    /// The result at 0.
    a: T,
    /// The result at 1.
    /// @default 1
    b: T,
    /// How far toward B.
    /// @title Factor
    /// @default 0.5
    /// @range 0 1
    t: T,
) -> T {
    return mix(a, b, t);
}
