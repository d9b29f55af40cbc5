/// Lambert
///
/// Plain diffuse light: 1 facing the light, 0 from the side and behind.
/// @keywords ndotl, n dot l, diffuse bsdf, wrap lighting, shader to rgb
/// @zh 兰伯特, 朗伯, 漫反射, 光照, Shader转RGB
/// @zh-help 普通的漫反射光：正对光源为 1，侧面和背面为 0。
/// @ja ランバート, 拡散反射, ディフューズ, シェーダーのRGB化, かくさん
/// @ja-help 基本の拡散光です。光に正対すると 1、横や後ろでは 0 です。
fn lambert(
    /// How far the light reaches round the back. 1 is Half Lambert.
    /// @range 0 1
    wrap: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
) -> f32 {
    return saturate(node::divide<f32>(dot(normal, light) + wrap, 1.0 + wrap));
}
