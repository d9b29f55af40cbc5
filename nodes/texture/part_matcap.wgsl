/// Part Matcap
///
/// Lays the part's own matcap or MMD sphere map over a colour, in the way that its material asks. A
/// part without one is left as it is.
/// @keywords sphere map, spa, sph, mmd, vrm, own matcap
/// @zh 部件 MatCap, 球面贴图, 材质捕获, MMD球面
/// @zh-help 按材质要求的方式，把部件自带的 MatCap 或 MMD 球面贴图叠在颜色上。没有的部件保持原样。
/// @ja パーツマットキャップ, スフィアマップ, 加算スフィア, 乗算スフィア
/// @ja-help パーツ自身のマットキャップや MMD のスフィアマップを、マテリアルの指定どおりに色へ重ねます。持たないパーツはそのままです。
fn part_matcap(
    /// The colour underneath.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// How much of the matcap shows.
    /// @default 1
    /// @range 0 1
    strength: f32,
    /// How it is laid on. Material leaves that to the model's file.
    /// @options material, multiply, add
    mode: i32,
    /// The picture of the ball.
    /// @default map::matcap
    /// @usage matcap
    texture: Texture,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
) -> Color {
    // MMD's "sub-texture" sphere is an ordinary second texture, which multiplies.
    let is_sub_texture = part.matcap_mode == 3.0;
    let uv = select(node::matcap_uv(normal), geometry.uv2, is_sub_texture);
    let shine = sample_map(texture, uv).rgb * part.matcap_color;
    let way = select(mode, select(i32(part.matcap_mode), 1, is_sub_texture), mode == 0);
    // A part without a matcap reads one black texel.
    let is_absent = all(node::texture_size(texture).size == vec2f(1.0)) && all(shine == vec3f(0.0));
    return mix(color, select(select(color, color * shine, way == 1 && !is_absent), color + shine, way == 2), strength);
}
