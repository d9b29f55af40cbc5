/// MToon Rim
///
/// MToon's parametric rim: a soft glow where the surface turns from the eye. Left alone, it takes the
/// values of the part's material.
/// @keywords vrm, fresnel, parametric rim, rim lift, edge light
/// @zh MToon 边缘光, 轮廓光, 菲涅尔, VRM
/// @zh-help MToon 的参数化边缘光：表面转离视线处的柔和光晕。不作设置时使用部件材质的数值。
/// @ja MToon リムライト, パラメトリックリム, フレネル, VRM
/// @ja-help MToon のパラメトリックリムです。面が視点からそれるところがやわらかく光ります。そのままだと、パーツのマテリアルの値を使います。
fn mtoon_rim(
    /// The glow's colour.
    /// @default part.rim_color
    color: Color,
    /// The higher, the thinner the glow.
    /// @default part.rim_power
    /// @range 0 16
    power: f32,
    /// Spreads the glow toward the middle.
    /// @default part.rim_lift
    /// @range 0 1
    lift: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> Color {
    return color * node::power<f32>(saturate(1.0 - dot(normal, view) + lift), max(power, 1e-5));
}
