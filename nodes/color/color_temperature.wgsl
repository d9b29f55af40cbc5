/// Color Temperature
///
/// The colour of something glowing hot, with its brightest channel at 1. Multiply by it to warm or cool
/// a picture.
/// @keywords blackbody, kelvin, white balance, warm, cool
/// @zh 色温, 黑体, 开尔文, 白平衡, 冷暖
/// @zh-help 炽热物体发出的颜色，最亮的通道为 1。乘上它可让画面偏暖或偏冷。
/// @ja 色温度, 黒体, ケルビン, ホワイトバランス, いろおんど
/// @ja-help 熱で光る物の色です。最も明るいチャンネルが 1 になります。乗算すると絵を暖色や寒色に寄せられます。
fn color_temperature(
    /// About 1900 for a candle, 6500 for daylight and 10000 for blue sky.
    /// @default 4000
    /// @range 1000 15000
    kelvin: f32,
) -> Color {
    // A rational fit to the Planckian locus in CIE 1960 coordinates (Krystek, 1985).
    let t = clamp(kelvin, 1000.0, 15000.0);
    let powers = vec3f(1.0, t, t * t);
    let u = dot(powers, vec3f(0.860117757, 1.54118254e-4, 1.28641212e-7)) / dot(powers, vec3f(1.0, 8.42420235e-4, 7.08145163e-7));
    let v = dot(powers, vec3f(0.317398726, 4.22806245e-5, 4.20481691e-8)) / dot(powers, vec3f(1.0, -2.89741816e-5, 1.61456053e-7));
    let color = vec3f(3.0 * u, 2.0 * v, 4.0 - u - 10.0 * v) * mat3x3f(
        3.2406, -1.5372, -0.4986,
        -0.9689, 1.8758, 0.0415,
        0.0557, -0.2040, 1.0570,
    );
    return max(color, Color(0.0)) / max(color.r, max(color.g, color.b));
}
