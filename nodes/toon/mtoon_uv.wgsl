/// MToon UV Animation
///
/// The UVs, turned about their middle and scrolled at the speeds that the part's material gives.
/// @keywords vrm, scroll, rotate, pan, animated texture
/// @zh MToon UV 动画, UV滚动, UV旋转, VRM
/// @zh-help 按部件材质给出的速度，绕中心旋转并滚动后的 UV。
/// @ja MToon UV アニメ, UVアニメーション, UVスクロール, UV回転, VRM
/// @ja-help パーツのマテリアルが指定する速さで、中心の周りに回転し、スクロールした UV です。
fn mtoon_uv(
    /// The UVs at rest.
    /// @default geometry.uv
    uv: vec2f,
    /// Scroll in u and v, and rotation in radians, a second.
    /// @default part.uv_speed
    speed: vec3f,
    /// Multiplies the speeds: the blue of the UV mask.
    /// @default 1
    /// @range 0 1
    mask: f32,
    /// In seconds.
    /// @default world.time
    time: f32,
) -> vec2f {
    let moved = speed * mask * time;
    let centred = uv - 0.5;
    return centred * cos(moved.z) + vec2f(centred.y, -centred.x) * sin(moved.z) + 0.5 + moved.xy;
}
