/// Invert Color
///
/// The negative of a colour, as a paint program makes it: mid grey stays. For a mask use One Minus.
/// @keywords invert colors, negative, opposite
/// @zh 反转颜色, 反相, 反色, 负片
/// @zh-help 像绘画软件那样得到颜色的负片，中灰保持不变。遮罩请用「一减」。
/// @ja カラー反転, 階調の反転, ネガ, はんてん
/// @ja-help ペイントソフトと同じ方法で色を反転します。中間のグレーは変わりません。マスクには「1 マイナス」を使ってください。
fn invert(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// How much of the negative shows.
    /// @default 1
    /// @range 0 1
    amount: f32,
) -> Color {
    return mix(color, node::srgb_to_linear(1.0 - node::linear_to_srgb(saturate(color))), amount);
}
