/// Oklab to RGB
///
/// Turns Oklab numbers back into a colour. Channels that would fall below 0 stop there.
/// @keywords lab, perceptual, colorspace conversion
/// @zh Oklab 转 RGB, 感知色彩, 色彩空间转换, Lab
/// @zh-help 把 Oklab 数值转回颜色。低于 0 的通道会停在 0。
/// @ja Oklab から RGB, 色空間変換, いろくうかん, Lab
/// @ja-help Oklab の数値を色に戻します。0 を下回るチャンネルは 0 で止まります。
fn oklab_to_rgb(
    /// Lightness, green to red, and blue to yellow.
    /// @default [0.7, 0.1, 0.05]
    lab: vec3f,
) -> Color {
    let roots = lab * mat3x3f(
        1.0, 0.3963377774, 0.2158037573,
        1.0, -0.1055613458, -0.0638541728,
        1.0, -0.0894841775, -1.2914855480,
    );
    let color = (roots * roots * roots) * mat3x3f(
        4.0767416621, -3.3077115913, 0.2309699292,
        -1.2684380046, 2.6097574011, -0.3413193965,
        -0.0041960863, -0.7034186147, 1.7076147010,
    );
    return max(color, Color(0.0));
}
