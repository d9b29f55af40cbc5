/// Reroute
///
/// Hands on whatever is wired in, to keep long wires tidy.
/// @keywords redirect, dot, elbow, knot
/// @builtin forward
/// @zh 转接点, 重路由, 中转, 整理连线
/// @zh-help 原样传递连入的内容，让长连线保持整齐。
/// @ja リルート, 中継, ワイヤー整理, ちゅうけい
/// @ja-help つないだものをそのまま渡します。長いワイヤーの整理に使います。
fn reroute(
    /// Any wire.
    value: Any,
) -> Any {}
