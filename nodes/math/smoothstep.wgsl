/// Smoothstep
///
/// A soft step from 0 to 1 as X passes from one edge to the other. Close edges give a crisp toon
/// shadow; reversed edges make it fall.
/// @keywords threshold, cel, soft step, map range, edge
/// @zh 平滑阶跃, 平滑步进, 平滑步长, 阈值, 软边, 二分
/// @zh-help X 从一个边界走到另一个边界时，从 0 柔和地过渡到 1。边界靠近可得到清晰的卡通阴影；边界对调则变为下降。
/// @ja スムーズステップ, スムースステップ, しきい値, ぼかし, 境界, きょうかい
/// @ja-help X が一方の境界からもう一方へ進む間に、0 から 1 へなめらかに変わります。境界を近づけるとくっきりしたトゥーンの影になり、逆にすると下がる形になります。
fn smoothstep(
    /// Where the step starts.
    /// @title Edge 0
    /// @default 0.48
    /// @range 0 1
    edge0: T,
    /// Where it ends.
    /// @title Edge 1
    /// @default 0.52
    /// @range 0 1
    edge1: T,
    /// The value to step.
    /// @default 0.5
    /// @range 0 1
    x: T,
) -> T {
    let t = select(saturate(node::divide<T>(x - edge0, edge1 - edge0)), step(edge0, x), edge0 == edge1);
    return t * t * (3.0 - 2.0 * t);
}
