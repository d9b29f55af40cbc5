/// Multiply
///
/// A times B. Multiplying colours tints, and multiplying by a mask keeps only where it is white.
/// @keywords times, product, scale, tint, math, *
/// @zh 相乘, 乘法, 正片叠底, 染色, 数学
/// @zh-help A 乘以 B。颜色相乘可以染色；乘以遮罩则只保留遮罩为白色的地方。
/// @ja 乗算, 掛け算, 数式, じょうざん, かけざん
/// @ja-help A 掛ける B です。色を掛けると色味が付き、マスクを掛けると白いところだけが残ります。
fn multiply(
    /// The first value.
    /// @default 1
    a: T,
    /// The value to multiply by.
    /// @default 1
    b: T,
) -> T {
    return a * b;
}
