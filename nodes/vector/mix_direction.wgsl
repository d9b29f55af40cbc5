/// Mix Direction
///
/// Blends two directions and keeps the length at 1, as a normal needs.
/// @keywords nlerp, slerp, blend normals, normal lerp, bend normal
/// @zh 混合方向, 方向插值, 法线插值, 球面插值
/// @zh-help 混合两个方向，并把长度保持为 1，以满足法线的需要。
/// @ja 方向ミックス, 方向の補間, 法線の補間, ほうこう
/// @ja-help 2つの方向を混ぜ、法線に必要な長さ 1 を保ちます。
fn mix_direction(
    /// The direction at 0.
    /// @default geometry.normal
    a: vec3f,
    /// The direction at 1.
    /// @default geometry.view
    b: vec3f,
    /// How far toward B.
    /// @title Factor
    /// @default 0.5
    /// @range 0 1
    t: f32,
) -> vec3f {
    return safe_normalize(mix(safe_normalize(a), safe_normalize(b), t));
}
