/// Channel Mixer
///
/// Chooses what red, green and blue each turn into. It also paints three masks that are packed into one
/// image.
/// @keywords color matrix, rgb mask, tint mask, swap channels, sepia
/// @zh 通道混合器, 颜色矩阵, 交换通道, RGB遮罩
/// @zh-help 指定红、绿、蓝各自变成什么颜色。也可以给打包在一张图里的三个遮罩上色。
/// @ja チャンネルミキサー, カラーマトリクス, チャンネル入れ替え, RGBマスク
/// @ja-help 赤・緑・青をそれぞれ何色にするかを決めます。1枚の画像にまとめた3つのマスクの色付けにも使えます。
fn channel_mixer(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// What red becomes.
    /// @default [1, 0, 0]
    red: Color,
    /// What green becomes.
    /// @default [0, 1, 0]
    green: Color,
    /// What blue becomes.
    /// @default [0, 0, 1]
    blue: Color,
) -> Color {
    return red * color.r + green * color.g + blue * color.b;
}
