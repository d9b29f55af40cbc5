/// sRGB to Linear
///
/// Turns the numbers that a paint program shows into linear light, which all other nodes work in.
/// @keywords colorspace conversion, gamma decode, from gamma
/// @zh sRGB 转线性, 色彩空间转换, 伽马解码, 去伽马
/// @zh-help 把绘画软件里显示的数值转换成线性光。其他所有节点都使用线性光。
/// @ja sRGB からリニア, 色空間変換, デガンマ, いろくうかん
/// @ja-help ペイントソフトに表示される数値を、ほかのすべてのノードが扱うリニアな光に変換します。
fn srgb_to_linear(
    /// The sRGB numbers, from 0 to 1.
    /// @default [0.5, 0.5, 0.5]
    color: vec3f,
) -> Color {
    return select(node::power<vec3f>((color + 0.055) / 1.055, vec3f(2.4)), color / 12.92, color <= vec3f(0.04045));
}
