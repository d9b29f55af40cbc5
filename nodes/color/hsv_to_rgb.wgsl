/// HSV to RGB
///
/// Makes a colour from hue, saturation and value.
/// @keywords combine hsv, combine color, colorspace conversion, hsb, rainbow
/// @zh HSV 转 RGB, 合并HSV, 合并颜色, 色彩空间转换, 彩虹
/// @zh-help 用色相、饱和度和明度生成颜色。
/// @ja HSV から RGB, HSV合成, カラー合成, 色空間変換, いろくうかん
/// @ja-help 色相・彩度・明度から色を作ります。
fn hsv_to_rgb(
    /// Round the colour wheel: red, yellow, green, blue and red again.
    /// @range 0 1
    hue: f32,
    /// 0 for grey, 1 for a pure colour.
    /// @default 1
    /// @range 0 1
    saturation: f32,
    /// How bright it is.
    /// @default 1
    /// @range 0 1
    value: f32,
) -> Color {
    let away = abs(fract(hue - vec3f(0.0, 1.0, 2.0) / 3.0 + 0.5) - 0.5);
    return value * mix(Color(1.0), saturate(2.0 - 6.0 * away), saturation);
}
