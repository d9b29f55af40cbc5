/// Luminance
///
/// How bright a colour looks, as one number. Green counts most and blue least.
/// @keywords rgb to bw, greyscale, grayscale, brightness, luma
/// @zh 亮度, 灰度, 黑白, 去色, RGB转BW
/// @zh-help 用一个数表示颜色看起来有多亮。绿色占比最大，蓝色最小。
/// @ja 輝度, グレースケール, 白黒, RGBのBW化, きど
/// @ja-help 色の見た目の明るさを1つの数値で表します。緑の影響が最も大きく、青が最も小さくなります。
fn luminance(
    /// The colour to measure.
    /// @default [0.5, 0.5, 0.5]
    color: Color,
) -> f32 {
    return luminance_of(color);
}
