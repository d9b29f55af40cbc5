/// Random
///
/// A number that looks random, but is always the same for the same seed.
/// @keywords random range, hash, rand, jitter, math
/// @zh 随机数, 随机值, 随机范围, 哈希, 数学
/// @zh-help 一个看似随机的数，但种子相同时结果总是相同。
/// @ja ランダム, 乱数, ハッシュ, 数式, らんすう
/// @ja-help ランダムに見えますが、同じシードからはいつも同じになる数値です。
fn random(
    /// Any change of a thousandth or more gives another number.
    seed: f32,
    /// The least that it can be.
    low: f32,
    /// The most that it can be.
    /// @default 1
    high: f32,
) -> f32 {
    return mix(low, high, node::white_noise(vec2f(seed, 0.0), 1024.0, 0.0).value);
}
