/// Refract
///
/// The way that a ray goes after entering glass or water. It is zero where the ray cannot enter.
/// @keywords refraction, ior, snell, glass, vector math
/// @zh 折射, 折射率, 玻璃, 矢量运算
/// @zh-help 光线进入玻璃或水之后的方向。光线无法进入时为零。
/// @ja 屈折, 屈折率, ガラス, ベクトル演算, くっせつ
/// @ja-help 光線がガラスや水に入ったあとの向きです。入れないところではゼロになります。
fn refract(
    /// The way that the ray travels, toward the surface.
    /// @default -geometry.view
    vector: vec3f,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// The index of refraction: 1 for air, 1.33 for water, about 1.5 for glass.
    /// @title IOR
    /// @default 1.45
    /// @range 0.5 3
    ior: f32,
) -> vec3f {
    return refract(safe_normalize(vector), safe_normalize(normal), 1.0 / max(ior, 1e-3));
}
