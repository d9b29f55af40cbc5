/// Sine
///
/// A wave between -1 and 1 that repeats every 6.28.
/// @keywords sin, wave, oscillate, math
/// @zh 正弦, 波形, 三角函数, 数学
/// @zh-help 在 -1 和 1 之间起伏的波，每 6.28 重复一次。
/// @ja サイン, 正弦, 三角関数, 数式, せいげん
/// @ja-help -1 と 1 の間を行き来する波です。6.28 ごとに繰り返します。
fn sin(
    /// The angle in radians.
    x: T,
) -> T {
    return sin(x);
}
