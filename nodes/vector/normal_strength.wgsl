/// Normal Strength
///
/// Weakens or exaggerates the bumps in a normal.
/// @keywords flatten normal, bump scale, normal intensity
/// @zh 法线强度, 压平法线, 凹凸强度, 法向强度
/// @zh-help 减弱或夸大法线中的凹凸。
/// @ja 法線の強さ, ノーマル強度, バンプの強さ, ほうせん
/// @ja-help 法線の凹凸を弱めたり強調したりします。
fn normal_strength(
    /// The bumpy normal, in world space.
    /// @default geometry.normal
    normal: vec3f,
    /// 0 takes the bumps away; 2 doubles their slope.
    /// @default 1
    /// @range 0 4
    strength: f32,
    /// The normal without bumps.
    /// @default geometry.normal
    base: vec3f,
) -> vec3f {
    let level = base * dot(normal, base);
    return safe_normalize(level + (normal - level) * strength);
}
