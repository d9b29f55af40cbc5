/// Light Map Shadow
///
/// A toon shadow whose edge the artist has painted earlier or later, point by point: 1 lit, 0 shaded.
/// @keywords starrail, ilm, shadow threshold, painted shadow, cel, occlusion
/// @zh 光照贴图阴影, 阴影阈值, 手绘阴影, 星穹铁道, ILM, 遮蔽
/// @zh-help 由画师逐点画出边缘提前或推后的卡通阴影：亮部为 1，暗部为 0。
/// @ja ライトマップの影, 影のしきい値, 描き影, スターレイル, ILM, かげ
/// @ja-help 境界が早く来るか遅く来るかを、場所ごとに描いて決めるトゥーンの影です。明部は 1、陰は 0 です。
fn lightmap_shadow(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// The light map's green. Above 0.5 stays lit for longer, below falls into shade sooner.
    /// @default 0.5
    /// @range 0 1
    threshold: f32,
    /// The light map's red. 0 is always shaded.
    /// @default 1
    /// @range 0 1
    occlusion: f32,
    /// Moves the whole edge. Above 0 gives more shade.
    /// @range -1 1
    center: f32,
    /// How wide the edge is.
    /// @default 0.1
    /// @range 0 1
    softness: f32,
) -> f32 {
    let edge = 1.0 - threshold + center;
    return occlusion * node::smoothstep<f32>(edge - softness, edge + softness, node::half_lambert(normal, light));
}
