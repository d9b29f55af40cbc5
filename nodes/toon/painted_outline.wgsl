/// Painted Outline Width
///
/// Thins the outline where you have painted it thinner on the character. Wire it into the Outline's width.
/// @keywords brush, paint, line weight, thin outline
/// @zh 手绘描边宽度, 绘制, 画笔, 描边变细
/// @zh-help 在角色上把描边画细的地方，让描边变细。把它连到描边节点的宽度上。
/// @ja ペイントした線幅, ブラシ, ペイント, 輪郭線を細く
/// @ja-help キャラクター上で細く塗った場所の輪郭線を細くします。輪郭線の幅につないでください。
fn painted_outline(
    /// The width where nothing is painted.
    /// @default 1
    width: f32,
    /// The painted map.
    /// @default map::paint
    /// @usage data
    map: Texture,
) -> f32 {
    return width * sample_map(map, geometry.uv).b;
}
