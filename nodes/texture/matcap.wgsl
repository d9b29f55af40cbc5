/// Matcap
///
/// Reads a picture of a lit ball by the way that the surface faces on screen.
/// @keywords sphere map, lit sphere, material capture, spa, sph
/// @zh MatCap, 材质捕获, 球面贴图, 材质球
/// @zh-help 按表面在屏幕上的朝向，读取一张受光球体的图片。
/// @ja マットキャップ, スフィアマップ, MatCap
/// @ja-help 画面上での面の向きに応じて、光の当たった球の絵を読みます。
fn matcap(
    /// The picture of the ball.
    /// @default matcaps/sheen
    /// @usage matcap
    texture: Texture,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
) -> Color {
    return sample_map(texture, 0.5 + vec2f(0.5, -0.5) * to_view(normal).xy).rgb;
}
