/// Color Mask
///
/// 1 where a colour is close to the one that you pick, 0 elsewhere.
/// @keywords chroma key, color key, select by color, color range
/// @zh 颜色遮罩, 色键, 抠色, 色彩范围, 蒙版
/// @zh-help 颜色接近所选颜色的地方为 1，其余为 0。
/// @ja カラーマスク, クロマキー, 色域選択, しきいきせんたく
/// @ja-help 選んだ色に近いところは 1、それ以外は 0 になります。
fn color_mask(
    /// The colour to look at.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// The colour to look for.
    /// @default [1, 1, 1]
    key: Color,
    /// How different it may look and still count fully. Black and white are 1 apart.
    /// @default 0.1
    /// @range 0 1
    tolerance: f32,
    /// How much further the mask takes to fade.
    /// @default 0.05
    /// @range 0 1
    softness: f32,
) -> f32 {
    let apart = distance(node::rgb_to_oklab(color).lab, node::rgb_to_oklab(key).lab);
    return node::smoothstep<f32>(-softness, 0.0, tolerance - apart);
}
