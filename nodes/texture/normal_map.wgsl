/// Normal Map
///
/// Bends the normal by a tangent-space map and gives it in world space. Only red and green are read, so
/// blue may hold something else.
/// @keywords bump, normal unpack, tangent normal, normal strength, detail
/// @zh 法线贴图, 法向贴图, 凹凸, 切线法线, 法线解包
/// @zh-help 用切线空间贴图弯曲法线，并以世界空间输出。只读取红色和绿色，所以蓝色可以存放别的内容。
/// @ja 法線マップ, ノーマルマップ, バンプ, 凹凸, ほうせん
/// @ja-help 接空間のマップで法線を曲げ、ワールド空間で返します。読むのは赤と緑だけなので、青には別のものを入れておけます。
fn normal_map(
    /// The normal map.
    /// @default map::normal_map
    /// @usage data
    texture: Texture,
    /// Where to read it.
    /// @default geometry.uv
    uv: vec2f,
    /// How far the normal is bent.
    /// @default 1
    /// @range 0 4
    strength: f32,
    /// For a map made for DirectX, whose green points down.
    flip_green: bool,
) -> vec3f {
    let slope = (2.0 * sample_map(texture, uv).rg - 1.0) * vec2f(1.0, select(1.0, -1.0, flip_green)) * strength;
    let height = sqrt(saturate(1.0 - dot(slope, slope)));
    // The normal is already turned round on a back face, but the tangents are not.
    let side = select(-1.0, 1.0, screen.front);
    return safe_normalize((geometry.tangent * slope.x + geometry.bitangent * slope.y) * side + geometry.normal * height);
}
