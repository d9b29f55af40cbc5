/// Remap
///
/// Carries a value from one range to another. An empty input range gives To Low.
/// @keywords map range, fit, rescale, range, math
/// @zh 重映射, 映射范围, 范围转换, 数学
/// @zh-help 把一个值从一个范围映射到另一个范围。输入范围为空时得到「目标下限」。
/// @ja リマップ, 範囲マッピング, 範囲変換, 数式, はんい
/// @ja-help 値をある範囲から別の範囲へ移します。入力範囲の幅が 0 のときは「出力の下限」になります。
fn remap(
    /// The value to carry over.
    /// @default 0.5
    x: T,
    /// The input that gives To Low.
    /// @default 0
    from_low: T,
    /// The input that gives To High.
    /// @default 1
    from_high: T,
    /// The start of the new range.
    /// @default 0
    to_low: T,
    /// The end of the new range.
    /// @default 1
    to_high: T,
    /// Keeps the result inside the new range.
    clamped: bool,
) -> T {
    let along = node::divide<T>(x - from_low, from_high - from_low);
    return mix(to_low, to_high, select(along, saturate(along), clamped));
}
