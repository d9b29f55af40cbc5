/// Arctangent
///
/// The angle, in radians, that has this slope.
/// @keywords atan, inverse tangent, trigonometry, math
/// @zh 反正切, 三角函数, 数学
/// @zh-help 斜率等于该值的角，单位为弧度。
/// @ja アークタンジェント, 逆正接, 三角関数, 数式, ぎゃくせいせつ
/// @ja-help 傾きがこの値になる角度です（ラジアン）。
fn atan(
    /// The slope.
    x: T,
) -> T {
    return atan(x);
}
