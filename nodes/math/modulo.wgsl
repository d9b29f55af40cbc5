/// Modulo
///
/// What is left of A after taking away whole Bs. It counts on evenly through zero, and is 0 where B is
/// 0.
/// @keywords mod, fmod, remainder, floored modulo, repeat, math, %
/// @zh 取模, 取余, 余数, 模数, 数学
/// @zh-help 从 A 中去掉整数个 B 后剩下的部分。经过零时仍均匀延续；B 为 0 时结果为 0。
/// @ja 剰余, 余り, モジュロ, 数式, じょうよ, あまり
/// @ja-help A から B を引けるだけ引いた余りです。0 をまたいでも同じ調子で続き、B が 0 のところは 0 になります。
fn modulo(
    /// The value.
    /// @default 0.5
    a: T,
    /// The length after which it starts again.
    /// @default 1
    b: T,
) -> T {
    return select(a - b * floor(node::divide<T>(a, b)), T(0.0), b == T(0.0));
}
