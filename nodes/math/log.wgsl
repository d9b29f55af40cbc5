/// Logarithm
///
/// The power that Base must be raised to, to give X. It is 0 where there is none.
/// @keywords log, ln, log2, log10, math
/// @zh 对数, 自然对数, 数学
/// @zh-help 「基底」要乘多少次方才能得到 X。无解时为 0。
/// @ja 対数, ログ, 数式, たいすう
/// @ja-help 「ベース」を何乗すると X になるかを返します。答えがないところは 0 です。
fn log(
    /// The value.
    /// @default 1
    x: T,
    /// 2 counts doublings, 10 counts digits, and 2.718 gives the natural logarithm.
    /// @default 2
    base: T,
) -> T {
    let top = select(T(0.0), log2(max(x, T(1e-30))), x > T(0.0));
    let bottom = select(T(0.0), log2(max(base, T(1e-30))), abs(base - 1.0) > T(1e-6));
    return select(T(0.0), node::divide<T>(top, bottom), base > T(0.0));
}
