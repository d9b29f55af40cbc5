struct Lamp {
    /// Toward the lamp.
    direction: vec3f,
    /// The light that arrives: black beyond its range, or when there is no such lamp.
    color: Color,
    /// How far away it is, in metres.
    distance: f32,
}

/// Point Light
///
/// One of the scene's lamps, to shade with as you would with the main light.
/// @keywords additional light, lamp, local light, omni, attenuation
/// @zh 点光源, 附加光源, 额外光源, 灯光, 衰减
/// @zh-help 场景中的一盏灯，可以像主光源一样用来着色。
/// @ja ポイントライト, 点光源, 追加ライト, 減衰, てんこうげん
/// @ja-help シーンのライトの1つです。メインライトと同じように陰影付けに使えます。
fn point_light(
    /// Which lamp, from 0.
    /// @range 0 3
    index: i32,
    /// The point to light.
    /// @default geometry.position
    position: vec3f,
) -> Lamp {
    let lamp = clamp(index, 0, 3);
    let place = world.point_position[lamp];
    let toward = place.xyz - position;
    let within = saturate(1.0 - dot(toward, toward) / max(place.w * place.w, 1e-12)) * f32(lamp == index);
    return Lamp(safe_normalize(toward), world.point_color[lamp].rgb * within * within, length(toward));
}
