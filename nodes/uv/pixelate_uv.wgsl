/// Pixelate UV
///
/// Snaps coordinates to a grid, so that whatever reads them turns blocky.
/// @keywords mosaic, pixel art, quantize uv, retro
/// @zh 像素化 UV, 马赛克, 像素画, 复古
/// @zh-help 把坐标吸附到网格上，使用它读取的内容都会变成方块状。
/// @ja UV モザイク, ピクセル化, ドット絵, レトロ
/// @ja-help 座標を格子にそろえ、それで読むものをブロック状にします。
fn pixelate_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How many blocks fit across and down. 0 leaves that direction smooth.
    /// @default [32, 32]
    /// @range 1 256
    cells: vec2f,
) -> vec2f {
    return select(node::divide<vec2f>(floor(uv * cells) + 0.5, cells), uv, cells == vec2f(0.0));
}
