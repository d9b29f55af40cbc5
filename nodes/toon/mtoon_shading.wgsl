/// MToon Shading
///
/// MToon's straight-edged step from shade to light: 1 lit, 0 shaded. Left alone, it takes the values
/// of the part's material.
/// @keywords vrm, shading shift, shading toony, linearstep, cel
/// @zh MToon 着色, 阴影偏移, 明暗交界, 卡通, VRM
/// @zh-help MToon 从暗部到亮部的直线式过渡：亮部为 1，暗部为 0。不作设置时使用部件材质的数值。
/// @ja MToon シェーディング, 影の境界, 陰, トゥーン, VRM, かげ
/// @ja-help MToon の、陰から明部への直線的な切り替えです。明部は 1、陰は 0 です。そのままだと、パーツのマテリアルの値を使います。
fn mtoon_shading(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Above 0 keeps the surface lit for longer.
    /// @default part.shading_shift
    /// @range -1 1
    shift: f32,
    /// More shift, point by point: the red of the shading shift map.
    /// @range 0 1
    painted_shift: f32,
    /// Multiplies the painted shift.
    /// @default part.shading_shift_scale
    /// @range -2 2
    painted_scale: f32,
    /// 0 is a smooth gradient, 1 a hard edge.
    /// @default part.shading_toony
    /// @range 0 1
    toony: f32,
) -> f32 {
    let facing = dot(normal, light) + shift + painted_shift * painted_scale;
    return saturate(0.5 + facing / max(2.0 - 2.0 * toony, 1e-5));
}
