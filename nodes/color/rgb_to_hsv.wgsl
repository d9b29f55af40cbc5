struct Hsv {
    /// Round the colour wheel from 0 to 1: red, yellow, green, blue and red again.
    hue: f32,
    /// 0 for grey, 1 for a pure colour.
    saturation: f32,
    /// The brightest channel.
    value: f32,
}

/// RGB to HSV
///
/// Takes a colour apart into hue, saturation and value.
/// @keywords separate hsv, separate color, colorspace conversion, hsb
/// @zh RGB 转 HSV, 分离HSV, 分离颜色, 色彩空间转换
/// @zh-help 把颜色拆成色相、饱和度和明度。
/// @ja RGB から HSV, HSV分離, カラー分離, 色空間変換, いろくうかん
/// @ja-help 色を色相・彩度・明度に分けます。
fn rgb_to_hsv(
    /// The colour.
    /// @default [1, 0.25, 0.1]
    color: Color,
) -> Hsv {
    let high = max(color.r, max(color.g, color.b));
    let spread = high - min(color.r, min(color.g, color.b));
    let sixths = node::divide<vec3f>(color.gbr - color.brg, vec3f(spread)) + vec3f(0.0, 2.0, 4.0);
    let hue = select(select(sixths.b, sixths.g, color.g == high), sixths.r, color.r == high);
    return Hsv(fract(hue / 6.0), node::divide<f32>(spread, high), high);
}
