/// Blinn-Phong
///
/// A smooth highlight, 1 at its peak, on the side that faces the light.
/// @keywords specular, gloss, shine, ndoth, glossy bsdf, phong
/// @zh Blinn-Phong 高光, 布林冯, 镜面反射, 光泽
/// @zh-help 朝光一侧的平滑高光，最亮处为 1。
/// @ja ブリン・フォン, ハイライト, スペキュラー, 鏡面反射, 光沢, こうたく
/// @ja-help 光を向く側に出る、なめらかなハイライトです。最も明るいところが 1 です。
fn blinn_phong(
    /// Higher makes it smaller.
    /// @default 32
    /// @range 1 256
    exponent: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> f32 {
    let peak = node::power<f32>(saturate(dot(normal, node::half_vector(light, view))), exponent);
    return peak * saturate(8.0 * dot(normal, light));
}
