/// Ramp Row
///
/// The row of an eight-row ramp that a StarRail-style material id stands for, counted from the bottom.
/// The eighths of the id give rows 0, 5, 2, 7, 4, 1, 6 and 3.
/// @keywords starrail, material id, light map alpha, ramp index
/// @zh 渐变图行号, Ramp行, 材质ID, 星穹铁道
/// @zh-help 星穹铁道式材质 ID 对应八行渐变图中的哪一行，从下往上数。ID 的八个等分依次对应第 0、5、2、7、4、1、6、3 行。
/// @ja ランプの行, ランプ番号, マテリアルID, スターレイル, ぎょう
/// @ja-help スターレイル式のマテリアル ID が、8行のランプの下から何行目にあたるかを返します。ID を8等分した区間が、順に 0、5、2、7、4、1、6、3 行目になります。
fn ramp_row(
    /// The light map's alpha.
    /// @range 0 1
    id: f32,
) -> f32 {
    let eighth = floor((round((id + 0.0425) / 0.0625) - 1.0) / 2.0);
    return min(select(eighth, (eighth + 4.0) % 8.0, eighth % 2.0 == 1.0), 7.0);
}
