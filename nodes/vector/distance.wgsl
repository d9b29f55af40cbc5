/// Distance
///
/// How far apart two points, or two colours, are.
/// @keywords length between, vector math
/// @zh 距离, 间距, 矢量运算
/// @zh-help 两个点或两种颜色相距多远。
/// @ja 距離, ディスタンス, ベクトル演算, きょり
/// @ja-help 2つの点、または2つの色がどれだけ離れているかを返します。
fn distance(
    /// The first point.
    a: T,
    /// The second point.
    /// @default 1
    b: T,
) -> f32 {
    return distance(a, b);
}
