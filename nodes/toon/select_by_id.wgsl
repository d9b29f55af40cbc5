/// Select by ID
///
/// One value or colour for each of five materials.
/// @keywords material id, per material, index switch, choose, pick, region
/// @zh 按 ID 选择, 材质ID, 按材质, 索引切换, 分区
/// @zh-help 为五种材质各指定一个值或颜色。
/// @ja ID で選択, マテリアルID, 材質別, 切り替え, せんたく
/// @ja-help 5つのマテリアルそれぞれに、値や色を1つずつ指定します。
fn select_by_id(
    /// The material, from 0 to 4. It is rounded, and beyond the ends the nearest counts.
    /// @title ID
    /// @range 0 4
    id: f32,
    /// The result for material 0.
    /// @title ID 0
    id0: T,
    /// The result for material 1.
    /// @title ID 1
    /// @default 0.25
    id1: T,
    /// The result for material 2.
    /// @title ID 2
    /// @default 0.5
    id2: T,
    /// The result for material 3.
    /// @title ID 3
    /// @default 0.75
    id3: T,
    /// The result for material 4.
    /// @title ID 4
    /// @default 1
    id4: T,
) -> T {
    let low = select(select(id0, id1, id >= 0.5), id2, id >= 1.5);
    return select(select(low, id3, id >= 2.5), id4, id >= 3.5);
}
