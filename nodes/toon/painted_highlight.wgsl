/// Painted Highlight Mask
///
/// Takes a highlight away where you have painted it out on the character.
/// @keywords brush, paint, specular mask, erase highlight
/// @zh 手绘高光遮罩, 绘制, 画笔, 去除高光
/// @zh-help 在角色上涂掉高光的地方，去除高光。
/// @ja ハイライトを消す, ブラシ, ペイント, ハイライトマスク
/// @ja-help キャラクター上でハイライトを塗りつぶした場所から、ハイライトを取り除きます。
fn painted_highlight(
    /// The highlight.
    /// @default 1
    highlight: T,
    /// The painted map.
    /// @default map::paint
    /// @usage data
    map: Texture,
) -> T {
    return highlight * sample_map(map, geometry.uv).g;
}
