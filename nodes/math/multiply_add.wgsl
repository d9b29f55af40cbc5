/// Multiply Add
///
/// A times B, plus C: a scale and an offset in one node.
/// @keywords mad, fma, scale and bias, scale offset, math
/// @zh 乘加, 相乘再相加, 缩放偏移, 数学
/// @zh-help A 乘以 B 再加 C：一个节点完成缩放和偏移。
/// @ja 積和算, 乗算と加算, 数式, せきわ
/// @ja-help A 掛ける B 足す C です。拡大とオフセットを1つのノードで行います。
fn multiply_add(
    /// The value.
    /// @default 0.5
    a: T,
    /// What it is multiplied by.
    /// @default 1
    b: T,
    /// What is then added.
    c: T,
) -> T {
    return a * b + c;
}
