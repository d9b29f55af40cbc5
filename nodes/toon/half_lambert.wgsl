/// Half Lambert
///
/// How squarely the surface faces the light: 0 turned away, 1 facing it.
/// @keywords wrap, diffuse, ndotl, lighting, shade
/// @zh 半兰伯特, 半兰伯, 半朗伯, 漫反射, 光照, 明暗
/// @zh-help 表面正对光源的程度：背对为 0，正对为 1。
/// @ja ハーフランバート, 拡散反射, ディフューズ, 陰影, いんえい
/// @ja-help 面がどれだけ光に正対しているかを返します。背を向けると 0、正対すると 1 です。
fn half_lambert(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
) -> f32 {
    return 0.5 * dot(normal, light) + 0.5;
}
