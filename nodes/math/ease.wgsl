/// Ease
///
/// Makes a change from 0 to 1 start or end gently.
/// @keywords easing, ease in, ease out, tween, interpolation, math
/// @zh 缓动, 缓入, 缓出, 插值, 数学
/// @zh-help 让 0 到 1 的变化平缓地开始或结束。
/// @ja イージング, イーズイン, イーズアウト, 補間, ほかん
/// @ja-help 0 から 1 への変化の始まりや終わりをゆるやかにします。
fn ease(
    /// How far the change has gone.
    /// @default 0.5
    /// @range 0 1
    x: T,
    /// Which ends are gentle.
    /// @options in_out, in, out
    mode: i32,
    /// 1 is a straight line; higher is gentler at the ends.
    /// @default 2
    /// @range 1 8
    strength: f32,
) -> T {
    let t = saturate(x);
    let rise = node::power<T>(t, T(strength));
    let fall = node::power<T>(1.0 - t, T(strength));
    let end = 0.5 * node::power<T>(2.0 * min(t, 1.0 - t), T(strength));
    return select(select(select(end, 1.0 - end, t > T(0.5)), rise, mode == 1), 1.0 - fall, mode == 2);
}
