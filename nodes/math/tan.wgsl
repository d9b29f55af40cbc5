/// Tangent
///
/// The slope of a line at an angle: its sine over its cosine.
/// @keywords tan, slope, trigonometry, math
/// @zh 正切, 斜率, 三角函数, 数学
/// @zh-help 某个角度的直线的斜率：正弦除以余弦。
/// @ja タンジェント, 正接, 三角関数, 数式, せいせつ
/// @ja-help ある角度の直線の傾きです。サインをコサインで割った値です。
fn tan(
    /// The angle in radians.
    x: T,
) -> T {
    return node::divide<T>(sin(x), cos(x));
}
