/// Sphere Mask
///
/// 1 inside a ball, fading to 0 at its surface.
/// @keywords radial mask, proximity, distance mask, falloff, spot
/// @zh 球形遮罩, 球体遮罩, 距离遮罩, 衰减
/// @zh-help 球内为 1，到球面处渐变为 0。
/// @ja 球マスク, スフィアマスク, 距離マスク, 減衰, きゅう
/// @ja-help 球の内側は 1 で、表面に向かって 0 に薄れます。
fn sphere_mask(
    /// The point to test.
    /// @default geometry.position
    position: vec3f,
    /// The middle of the ball.
    /// @default head.center
    center: vec3f,
    /// Its size, in metres.
    /// @default 0.3
    /// @range 0 2
    radius: f32,
    /// The share of the radius over which it fades.
    /// @default 0.5
    /// @range 0 1
    softness: f32,
) -> f32 {
    return node::smoothstep<f32>(0.0, radius * softness, radius - distance(position, center));
}
