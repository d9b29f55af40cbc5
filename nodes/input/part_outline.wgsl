struct OwnOutline {
    /// The line's colour.
    color: Color,
    /// Its thickness, in metres.
    width: f32,
}

/// Part Outline
///
/// The outline that the model's file asks for on this part. Set the Outline node's Space to Metres to
/// use the width.
/// @keywords edge color, edge size, outline color, outline width, material, vrm, mmd
/// @zh 部件描边, 描边颜色, 描边宽度, 轮廓线, 勾线
/// @zh-help 模型文件为这个部件指定的描边。要使用其宽度，请把「描边」节点的「空间」设为「米」。
/// @ja パーツの輪郭線, アウトライン, エッジ色, エッジサイズ, りんかくせん
/// @ja-help モデルのファイルがこのパーツに指定している輪郭線です。幅を使うには「輪郭線」ノードの「空間」を「メートル」にしてください。
fn part_outline(
    /// Where to read the map that scales the width.
    /// @default geometry.uv
    uv: vec2f,
) -> OwnOutline {
    let unit = select(part.outline_mode, node::pixel_size(1080.0), part.outline_mode > 1.5);
    return OwnOutline(part.outline_color, part.outline_width * unit * sample_map(map::outline_width, uv).g);
}
