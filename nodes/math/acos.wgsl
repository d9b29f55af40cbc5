/// Arccosine
///
/// The angle, in radians, that has this cosine.
/// @keywords acos, inverse cosine, trigonometry, math
/// @zh 反余弦, 三角函数, 数学
/// @zh-help 余弦等于该值的角，单位为弧度。
/// @ja アークコサイン, 逆余弦, 三角関数, 数式, ぎゃくよげん
/// @ja-help コサインがこの値になる角度です（ラジアン）。
fn acos(
    /// The cosine. Beyond -1 and 1 it counts as those.
    /// @range -1 1
    x: T,
) -> T {
    return acos(clamp(x, T(-1.0), T(1.0)));
}
