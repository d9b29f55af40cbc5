/// Arcsine
///
/// The angle, in radians, that has this sine.
/// @keywords asin, inverse sine, trigonometry, math
/// @zh 反正弦, 三角函数, 数学
/// @zh-help 正弦等于该值的角，单位为弧度。
/// @ja アークサイン, 逆正弦, 三角関数, 数式, ぎゃくせいげん
/// @ja-help サインがこの値になる角度です（ラジアン）。
fn asin(
    /// The sine. Beyond -1 and 1 it counts as those.
    /// @range -1 1
    x: T,
) -> T {
    return asin(clamp(x, T(-1.0), T(1.0)));
}
