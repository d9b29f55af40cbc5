/// Exponential
///
/// 2.718 raised to X. Fed a negative distance, it fades as light does in fog.
/// @keywords exp, exponent, e, decay, falloff, math
/// @zh 指数函数, 自然指数, 衰减, 数学
/// @zh-help 2.718 的 X 次方。输入负的距离时，会像雾中的光那样衰减。
/// @ja 指数関数, 減衰, 数式, しすう
/// @ja-help 2.718 の X 乗です。負の距離を入れると、霧の中の光のように減衰します。
fn exp(
    /// The power.
    x: T,
) -> T {
    return exp(min(x, T(88.0)));
}
