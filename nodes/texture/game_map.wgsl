struct GameMap {
    /// The red channel.
    r: f32,
    /// The green channel.
    g: f32,
    /// The blue channel.
    b: f32,
    /// The fourth channel.
    alpha: f32,
    /// 1 where the part's game maps are baked, and 0 where they are its own.
    is_baked: f32,
}

/// Game Map
///
/// Reads one of a game's data maps, whether it is the part's own or baked. Where UVs overlap, a bake keeps its shade
/// and the hair's highlight in the vertices, and this node puts them back in their channels.
/// @keywords light map, ilm, baked map, occlusion, starrail, genshin, zzz, data map
/// @zh 游戏贴图, 光照贴图, 数据贴图, 烘焙, 原神, 星穹铁道
/// @zh-help 读取游戏的某张数据贴图，无论是部件自带的还是烘焙的。在 UV 重叠处，烘焙会把暗部和头发高光存在顶点里，这个节点会把它们放回各自的通道。
/// @ja ゲームマップ, ライトマップ, データマップ, ベイク, 原神, スターレイル
/// @ja-help ゲームのデータマップを、パーツ自身のものでもベイクしたものでも読みます。UV が重なるところでは、ベイクは陰と髪のハイライトを頂点に保存し、このノードがそれを各チャンネルに戻します。
fn game_map(
    /// The map.
    /// @default map::light_map
    /// @usage data
    texture: Texture,
    /// Which slot's channels it has.
    /// @options light_map, genshin_light_map, zzz_light, zzz_data1
    channels: i32,
    /// Where to read it.
    /// @default geometry.uv
    uv: vec2f,
    /// What the vertices hold: how open the place is, then whether, how high and how far round the head it is on the
    /// hair's crown. Left alone, the bake's.
    /// @default select(vec4f(1.0, 0.0, 0.0, 0.0), geometry.baked, part.baked > 1.5)
    vertex_data: vec4f,
) -> GameMap {
    let occlusion = smoothstep(0.2, 0.5, vertex_data.x);
    let bias = 1.0 - smoothstep(0.4, 0.95, vertex_data.x);
    let streak = 0.5 + 0.25 * sin(150.0 * vertex_data.w) + 0.25 * sin(367.0 * vertex_data.w + 1.0);
    let inside = 0.012 + 0.065 * streak * streak - abs(vertex_data.z - 0.5 - 0.012 * sin(59.0 * vertex_data.w));
    let highlight = vertex_data.y * saturate(inside / 0.02);

    let own = sample_map(texture, uv);
    let starrail = vec3f(own.r * occlusion, own.g - 0.25 * bias, max(own.b, highlight));
    let genshin = vec3f(max(own.r, 0.8 * highlight), own.g * (1.0 - 0.35 * bias) * (0.25 + 0.75 * occlusion), own.b + highlight);
    let zzz_light = vec3f(own.rg, own.b - 0.07 * bias - 0.2 * (1.0 - occlusion));
    let zzz_data = vec3f(own.rg, max(own.b, highlight));
    let laid = select(select(starrail, genshin, channels == 1), select(zzz_light, zzz_data, channels == 3), channels >= 2);
    return GameMap(laid.r, laid.g, laid.b, own.a, min(part.baked, 1.0));
}
