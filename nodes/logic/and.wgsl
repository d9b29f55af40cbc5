/// And
///
/// True where both are true.
/// @keywords boolean math, both, all, &&
/// @zh 逻辑与, 并且, 布尔运算, 同时
/// @zh-help 两者都为真时为真。
/// @ja 論理積, かつ, ブール演算, ろんりせき
/// @ja-help 両方が真のところで真になります。
fn and(
    /// The first condition.
    /// @default true
    a: bool,
    /// The second condition.
    /// @default true
    b: bool,
) -> bool {
    return a && b;
}
