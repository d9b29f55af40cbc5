/// Linear to sRGB
///
/// Turns linear light into the numbers that a paint program shows.
/// @keywords colorspace conversion, gamma encode, to gamma
/// @zh 线性转 sRGB, 色彩空间转换, 伽马编码, 伽马校正
/// @zh-help 把线性光转换成绘画软件里显示的数值。
/// @ja リニアから sRGB, 色空間変換, ガンマ補正, いろくうかん
/// @ja-help リニアな光を、ペイントソフトに表示される数値に変換します。
fn linear_to_srgb(
    /// The colour in linear light.
    /// @default [0.214, 0.214, 0.214]
    color: Color,
) -> vec3f {
    return select(1.055 * node::power<vec3f>(color, vec3f(1.0 / 2.4)) - 0.055, 12.92 * color, color <= vec3f(0.0031308));
}
