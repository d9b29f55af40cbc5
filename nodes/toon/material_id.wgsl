/// Material ID
///
/// Which of five materials a painted value stands for: 0 for the brightest fifth, 4 for the darkest.
/// @keywords zzz, id map, region, index, material mask
/// @zh 材质 ID, ID贴图, 材质分区, 材质遮罩, 绝区零
/// @zh-help 画出的值代表五种材质中的哪一种：最亮的五分之一为 0，最暗的为 4。
/// @ja マテリアル ID, IDマップ, 材質番号, ゼンゼロ, ざいしつ
/// @ja-help 塗られた値が5つのマテリアルのどれを表すかを返します。最も明るい5分の1が 0、最も暗いものが 4 です。
fn material_id(
    /// The id map's value: the red of a ZZZ-style first data map.
    /// @default 1
    /// @range 0 1
    value: f32,
) -> f32 {
    return max(0.0, 4.0 - floor(5.0 * value));
}
