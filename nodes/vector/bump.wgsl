/// Bump
///
/// Bends the normal as if the surface were raised by a height, such as a noise.
/// @keywords normal from height, height to normal, emboss, relief
/// @zh 凹凸, 高度转法线, 浮雕, 凹凸贴图
/// @zh-help 弯曲法线，就像表面按某个高度（例如噪声）隆起一样。
/// @ja バンプ, 凹凸, 高さから法線, エンボス, おうとつ
/// @ja-help ノイズなどの高さで面が盛り上がったかのように、法線を曲げます。
fn bump(
    /// How high each point is. Left alone, the brightness of the part's own colour.
    /// @default luminance_of(part_color(geometry.uv).rgb)
    height: f32,
    /// What a height of 1 measures, in metres.
    /// @default 0.005
    /// @range -0.05 0.05
    distance: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
) -> vec3f {
    let across = dpdx(geometry.position);
    let down = dpdy(geometry.position);
    let area = dot(across, cross(down, normal));
    let slope = dpdx(height) * cross(down, normal) + dpdy(height) * cross(normal, across);
    let bent = normal - distance * node::divide<vec3f>(slope, vec3f(area));
    return safe_normalize(bent);
}
