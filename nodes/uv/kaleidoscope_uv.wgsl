/// Kaleidoscope UV
///
/// Repeats one mirrored wedge of a texture round a point, for flowers and magic circles.
/// @keywords radial symmetry, radial repeat, mandala, polar repeat
/// @zh 万花筒 UV, 径向对称, 环形重复, 曼陀罗, 魔法阵
/// @zh-help 把纹理的一个楔形镜像后绕一点重复，用于花朵和魔法阵。
/// @ja UV 万華鏡, 放射対称, 曼荼羅, 魔法陣, まんげきょう
/// @ja-help テクスチャのくさび形を鏡映しにして、1点の周りに繰り返します。花や魔法陣に使えます。
fn kaleidoscope_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How many times the wedge and its reflection appear.
    /// @default 6
    /// @range 1 24
    segments: i32,
    /// The point that stays in place.
    /// @default [0.5, 0.5]
    center: vec2f,
) -> vec2f {
    let offset = uv - center;
    let angle = node::ping_pong<f32>(node::atan2<f32>(offset.x, -offset.y), PI / f32(max(segments, 1)));
    return center + length(offset) * vec2f(sin(angle), -cos(angle));
}
