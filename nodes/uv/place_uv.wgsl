struct Placed {
    /// From 0 to 1 across the sticker.
    uv: vec2f,
    /// 1 on the sticker, 0 around it.
    inside: f32,
}

/// Place UV
///
/// Puts a shape or image somewhere on the surface at a size and angle, like a sticker.
/// @keywords decal, stamp, scale uv, zoom, transform 2d, mapping
/// @zh 放置 UV, 贴花, 贴纸, 缩放UV, 映射
/// @zh-help 像贴纸一样，按指定大小和角度把形状或图像放到表面某处。
/// @ja UV 配置, デカール, ステッカー, マッピング, はいち
/// @ja-help ステッカーのように、図形や画像を好きな大きさと角度で面の上に置きます。
fn place_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// Where the middle of the sticker goes.
    /// @default [0.5, 0.5]
    center: vec2f,
    /// Its width and height, in UV.
    /// @default [0.5, 0.5]
    size: vec2f,
    /// How far it is turned, in degrees anticlockwise.
    /// @range -180 180
    angle: f32,
) -> Placed {
    let offset = node::rotate_uv(uv, angle, center) - center;
    let inside = all(abs(offset) < 0.5 * abs(size));
    return Placed(0.5 + node::divide<vec2f>(offset, size), f32(inside));
}
