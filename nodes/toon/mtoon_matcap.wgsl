/// MToon Matcap
///
/// The part's own matcap, read as MToon does: upright and facing the eye, so that it holds still when
/// the camera rolls or the figure leaves the middle of the picture.
/// @keywords vrm, sphere add, sphere map, rim lighting
/// @zh MToon MatCap, 球面贴图, 材质捕获, VRM
/// @zh-help 按 MToon 的方式读取部件自带的 MatCap：保持竖直并朝向眼睛，因此相机侧倾或人物离开画面中央时它也不会晃动。
/// @ja MToon マットキャップ, スフィアマップ, 加算スフィア, VRM
/// @ja-help パーツ自身のマットキャップを MToon と同じ方法で読みます。直立して視点を向くので、カメラが傾いても、人物が画面の中央から外れても動きません。
fn mtoon_matcap(
    /// The picture of the ball.
    /// @default map::matcap
    /// @usage matcap
    texture: Texture,
    /// Multiplies it. Left alone, the material's own, or black for a sphere map that is not meant to be added.
    /// @default part.matcap_color * f32(part.matcap_mode != 1.0 && part.matcap_mode != 3.0)
    tint: Color,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> Color {
    let right = safe_normalize(vec3f(view.z, 0.0, -view.x));
    let up = cross(view, right);
    return tint * sample_map(texture, 0.5 + 0.495 * vec2f(dot(right, normal), -dot(up, normal))).rgb;
}
