/// SDF Face
///
/// One clean shadow that sweeps across the face as the light goes round the head: 1 lit, 0 shaded.
/// A face without a map of its own gets a generated one.
/// @keywords face shadow, shadow threshold map, face map, signed distance
/// @zh SDF 面部阴影, 脸部阴影, 阴影阈值图, 面部贴图, 有向距离场
/// @zh-help 随光源绕头部转动而扫过面部的一整块干净阴影：亮部为 1，暗部为 0。没有自带贴图的面部会使用自动生成的贴图。
/// @ja SDF 顔の影, 顔影, フェイスシャドウ, しきい値マップ, かお, かげ
/// @ja-help 光が頭の周りを回るにつれて顔を横切る、1つのきれいな影です。明部は 1、陰は 0 です。マップを持たない顔には自動生成のマップが使われます。
fn sdf_face(
    /// For each point, how far round the light can go before the point falls into shade. Painted for
    /// light from the character's left.
    /// @default map::face_sdf
    /// @usage data
    map: Texture,
    /// The channel that holds the SDF.
    /// @options r, g, b, a
    channel: i32,
    /// How the map measures the light's way round.
    /// @options angle, cosine
    measure: i32,
    /// Above 0 keeps the face lit for longer.
    /// @range -0.5 0.5
    offset: f32,
    /// How wide the shadow's edge is.
    /// @default 0.01
    /// @range 0 0.25
    softness: f32,
    /// Where to read the map.
    /// @default geometry.face_uv
    uv: vec2f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
) -> f32 {
    let turn = node::face_angle(light, head.forward, head.right);
    let texel = sample_map(map, vec2f(mix(uv.x, 1.0 - uv.x, turn.mirror), uv.y));
    let edge = select(turn.angle, turn.cosine, measure == 1);
    return node::smoothstep<f32>(edge - softness, edge + softness, texel[clamp(channel, 0, 3)] + offset);
}
