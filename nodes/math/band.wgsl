/// Band
///
/// 1 where a value lies near the centre, 0 elsewhere. It picks one material id, or one stripe of a
/// gradient.
/// @keywords pulse, range mask, isolate, between, window, math
/// @zh 区间遮罩, 条带, 脉冲, 范围遮罩, 数学
/// @zh-help 值接近中心时为 1，否则为 0。可用来挑出某个材质 ID 或渐变中的一条色带。
/// @ja 帯, バンド, パルス, 範囲マスク, 数式, おび
/// @ja-help 値が中心に近いところは 1、それ以外は 0 です。マテリアル ID を1つ、またはグラデーションの帯を1本取り出せます。
fn band(
    /// The value to look at.
    /// @default 0.5
    /// @range 0 1
    x: T,
    /// The middle of the band.
    /// @default 0.5
    /// @range 0 1
    center: T,
    /// How wide the band is.
    /// @default 0.2
    /// @range 0 1
    width: T,
    /// How far each edge is blurred, to either side.
    /// @default 0.02
    /// @range 0 0.5
    softness: T,
) -> T {
    return node::smoothstep<T>(-softness, softness, 0.5 * width - abs(x - center));
}
