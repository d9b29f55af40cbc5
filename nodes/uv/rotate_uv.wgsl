/// Rotate UV
///
/// Turns a texture about a point.
/// @keywords rotate, rotator, spin, mapping, uv rotation
/// @zh 旋转 UV, 旋转器, 转动, 映射
/// @zh-help 绕一点旋转纹理。
/// @ja UV 回転, ローテーター, マッピング, かいてん
/// @ja-help 1点を中心にテクスチャを回します。
fn rotate_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How far the picture turns, in degrees anticlockwise.
    /// @default 45
    /// @range -180 180
    angle: f32,
    /// The point that stays in place.
    /// @default [0.5, 0.5]
    center: vec2f,
) -> vec2f {
    let c = cos(radians(angle));
    let s = sin(radians(angle));
    return center + mat2x2f(c, s, -s, c) * (uv - center);
}
