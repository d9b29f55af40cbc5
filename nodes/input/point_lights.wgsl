struct Lamps {
    /// With a cel edge between the lit and the shaded side.
    toon: Color,
    /// Falling off smoothly as the surface turns away.
    diffuse: Color,
}

/// Point Lights
///
/// The light of the scene's lamps, added up. Each fades to nothing at its range. Multiply it by the
/// base colour and add it to the rest.
/// @keywords additional lights, lamps, local lights, omni, forward add
/// @zh 全部点光源, 附加光源, 额外光源, 多光源, 灯光
/// @zh-help 场景中各盏灯的光的总和。每盏灯在其范围尽头衰减为零。请乘以基础色，再加到其余结果上。
/// @ja 全ポイントライト, 点光源, 追加ライト, 複数ライト, てんこうげん
/// @ja-help シーンのライトの光を合計したものです。それぞれ届く範囲の端で 0 になります。ベースカラーを掛けてから、ほかの結果に足してください。
fn point_lights(
    /// For Toon: how squarely a surface must face a lamp to be lit. 0.5 lights the near half.
    /// @default 0.5
    /// @range 0 1
    threshold: f32,
    /// For Toon: how wide the edge of the light is.
    /// @default 0.02
    /// @range 0 0.5
    softness: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// The point to light.
    /// @default geometry.position
    position: vec3f,
) -> Lamps {
    var sum = Lamps(Color(0.0), Color(0.0));
    for (var index = 0; index < 4; index++) {
        let lamp = node::point_light(index, position);
        let squarely = dot(normal, lamp.direction);
        sum.toon += lamp.color * node::smoothstep<f32>(threshold - softness, threshold + softness, 0.5 * squarely + 0.5);
        sum.diffuse += lamp.color * saturate(squarely);
    }
    return sum;
}
