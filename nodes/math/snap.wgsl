/// Snap
///
/// Rounds to the nearest multiple of a step. A step of 0 changes nothing.
/// @keywords quantize, increment, grid, round to, math
/// @zh 吸附, 量化, 增量, 对齐网格, 数学
/// @zh-help 取最接近的步长整数倍。步长为 0 时不作改变。
/// @ja スナップ, 量子化, 刻み, 数式, きざみ
/// @ja-help 最も近い、刻みの倍数に丸めます。刻みが 0 なら何も変えません。
fn snap(
    /// The value.
    /// @default 0.5
    x: T,
    /// The size of a step.
    /// @default 0.25
    /// @range 0 1
    increment: T,
) -> T {
    return select(floor(node::divide<T>(x, increment) + 0.5) * increment, x, increment == T(0.0));
}
