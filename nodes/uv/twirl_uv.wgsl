/// Twirl UV
///
/// Winds a texture into a spiral.
/// @keywords twirl, swirl, vortex, spiral, distort
/// @zh 旋涡 UV, 漩涡, 螺旋, 扭曲
/// @zh-help 把纹理卷成螺旋。
/// @ja UV 渦巻き, ツイスト, らせん, 歪み, うずまき
/// @ja-help テクスチャを渦巻き状にねじります。
fn twirl_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How far the picture has turned half a UV unit from the centre, in degrees.
    /// @default 180
    /// @range -720 720
    angle: f32,
    /// The point that stays in place.
    /// @default [0.5, 0.5]
    center: vec2f,
) -> vec2f {
    return node::rotate_uv(uv, angle * 2.0 * distance(uv, center), center);
}
