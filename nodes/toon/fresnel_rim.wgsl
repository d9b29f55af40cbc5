/// Fresnel Rim
///
/// A band of light where the surface turns away from the eye: 1 on the rim, 0 elsewhere. It is wider on
/// flat shapes; Rim Depth keeps an even width.
/// @keywords rim light, edge light, backlight, fresnel effect, layer weight
/// @zh 菲涅尔边缘光, 轮廓光, 边光, 逆光, 层权重
/// @zh-help 表面转离视线处的一条亮带：边缘光上为 1，其余为 0。在平坦的形状上会更宽；「深度边缘光」则宽度均匀。
/// @ja フレネルリム, リムライト, 逆光, 縁の光, ぎゃっこう
/// @ja-help 面が視点からそれるところに出る光の帯です。リムの上は 1、それ以外は 0 です。平らな形では太くなります。「深度リムライト」なら幅が一定です。
fn fresnel_rim(
    /// How far in from the silhouette it reaches.
    /// @default 0.4
    /// @range 0 1
    width: f32,
    /// How far its edge is blurred, to either side.
    /// @default 0.02
    /// @range 0 0.5
    softness: f32,
    /// Above 0 it thins away from the light, below 0 toward it. 0 is even all round.
    /// @default 0.7
    /// @range -1 1
    light_side: f32,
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
    let favored = saturate(0.5 + dot(normal, light) * sign(light_side));
    let reach = width * mix(1.0, favored, abs(light_side));
    return node::crisp_step(saturate(dot(normal, view)), reach, softness) * saturate(reach * 100.0);
}
