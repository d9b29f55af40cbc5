/// Ping-Pong
///
/// Bounces between 0 and a peak as X grows.
/// @keywords pingpong, bounce, mirror, back and forth, math
/// @zh 乒乓, 往返, 来回, 数学
/// @zh-help 随着 X 增大，在 0 和峰值之间来回。
/// @ja ピンポン, 往復, 数式, おうふく
/// @ja-help X が増えるにつれて、0 とピークの間を往復します。
fn ping_pong(
    /// The value.
    /// @default 0.5
    x: T,
    /// Where it turns back.
    /// @default 1
    /// @range 0 4
    peak: T,
) -> T {
    return peak - abs(node::modulo<T>(x, 2.0 * peak) - peak);
}
