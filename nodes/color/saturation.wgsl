/// Saturation
///
/// Makes a colour greyer or more vivid while keeping its brightness.
/// @keywords desaturate, vibrance, greyscale, grayscale, chroma
/// @zh 饱和度, 去色, 去饱和, 鲜艳度, 灰度
/// @zh-help 在保持亮度的同时，让颜色更灰或更鲜艳。
/// @ja 彩度, 彩度を下げる, 鮮やかさ, グレースケール, さいど
/// @ja-help 明るさを保ったまま、色をグレーに寄せたり鮮やかにしたりします。
fn saturation(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// 0 is grey, and 1 changes nothing.
    /// @default 1
    /// @range 0 3
    amount: f32,
) -> Color {
    return max(mix(Color(luminance_of(color)), color, amount), Color(0.0));
}
