/// Oklch to RGB
///
/// Makes a colour from lightness, chroma and hue. Changing only the hue gives a rainbow of even
/// brightness.
/// @keywords lch, oklab, perceptual, pastel rainbow, colorspace conversion
/// @zh Oklch 转 RGB, 感知色彩, 色彩空间转换, 彩虹
/// @zh-help 用明度、彩度和色相生成颜色。只改变色相可得到亮度均匀的彩虹。
/// @ja Oklch から RGB, 色空間変換, いろくうかん, パステル, 虹色
/// @ja-help 明度・クロマ・色相から色を作ります。色相だけを変えると、明るさのそろった虹になります。
fn oklch_to_rgb(
    /// 0 for black, 1 for white.
    /// @default 0.75
    /// @range 0 1
    lightness: f32,
    /// How vivid it is.
    /// @default 0.12
    /// @range 0 0.35
    chroma: f32,
    /// Round the colour wheel.
    /// @range 0 1
    hue: f32,
) -> Color {
    return node::oklab_to_rgb(vec3f(lightness, chroma * cos(2.0 * PI * hue), chroma * sin(2.0 * PI * hue)));
}
