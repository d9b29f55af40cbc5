/// Power
///
/// Base raised to Exponent. A high exponent tightens a highlight. A negative base counts as 0.
/// @keywords pow, exponent, gamma, math
/// @zh 幂, 乘方, 次方, 指数, 数学
/// @zh-help 「基底」的「指数」次方。指数越大，高光越集中。负的基底按 0 计算。
/// @ja べき乗, 累乗, パワー, 数式, るいじょう, べきじょう
/// @ja-help 「ベース」を「指数」乗します。指数が大きいとハイライトが引き締まります。負のベースは 0 として扱います。
fn power(
    /// The value to raise.
    /// @default 0.5
    base: T,
    /// The power to raise it to.
    /// @default 2
    /// @range 0 64
    exponent: T,
) -> T {
    let raised = exp2(min(log2(max(base, T(1e-30))) * exponent, T(127.0)));
    return select(select(raised, T(0.0), base <= T(0.0)), T(1.0), exponent == T(0.0));
}
