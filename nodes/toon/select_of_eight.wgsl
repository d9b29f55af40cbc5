/// Select of Eight
///
/// One value or colour for each of eight materials, as many as a StarRail-style ramp has rows.
/// @keywords material id, per material, index switch, choose, pick, ramp row, starrail
/// @zh 八选一, 材质ID, 按材质, 索引切换, 星穹铁道
/// @zh-help 为八种材质各指定一个值或颜色，数量与星穹铁道式渐变图的行数相同。
/// @ja 8つから選択, マテリアルID, 材質別, スターレイル, せんたく
/// @ja-help 8つのマテリアルそれぞれに、値や色を1つずつ指定します。スターレイル式のランプの行数と同じです。
fn select_of_eight(
    /// The material, from 0 to 7. It is rounded, and beyond the ends the nearest counts.
    /// @title ID
    /// @range 0 7
    id: f32,
    /// The result for material 0.
    /// @title ID 0
    /// @default 0
    id0: T,
    /// The result for material 1.
    /// @title ID 1
    /// @default 0.14
    id1: T,
    /// The result for material 2.
    /// @title ID 2
    /// @default 0.29
    id2: T,
    /// The result for material 3.
    /// @title ID 3
    /// @default 0.43
    id3: T,
    /// The result for material 4.
    /// @title ID 4
    /// @default 0.57
    id4: T,
    /// The result for material 5.
    /// @title ID 5
    /// @default 0.71
    id5: T,
    /// The result for material 6.
    /// @title ID 6
    /// @default 0.86
    id6: T,
    /// The result for material 7.
    /// @title ID 7
    /// @default 1
    id7: T,
) -> T {
    let low = select(select(id0, id1, id >= 0.5), select(id2, id3, id >= 2.5), id >= 1.5);
    let high = select(select(id4, id5, id >= 4.5), select(id6, id7, id >= 6.5), id >= 5.5);
    return select(low, high, id >= 3.5);
}
