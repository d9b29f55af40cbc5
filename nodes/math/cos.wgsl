/// Cosine
///
/// A wave between -1 and 1 that starts at 1 and repeats every 6.28.
/// @keywords cos, wave, oscillate, math
/// @zh 余弦, 波形, 三角函数, 数学
/// @zh-help 在 -1 和 1 之间起伏的波，从 1 开始，每 6.28 重复一次。
/// @ja コサイン, 余弦, 三角関数, 数式, よげん
/// @ja-help -1 と 1 の間を行き来する波です。1 から始まり、6.28 ごとに繰り返します。
fn cos(
    /// The angle in radians.
    x: T,
) -> T {
    return cos(x);
}
