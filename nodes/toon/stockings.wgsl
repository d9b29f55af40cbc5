/// Stockings
///
/// Sheer fabric: skin glows through where it faces the eye, and the threads close up dark at the
/// edges. Multiply the shaded colour by it.
/// @keywords tights, pantyhose, sheer, nylon, silk, starrail
/// @zh 丝袜, 黑丝, 连裤袜, 透肉, 薄纱
/// @zh-help 透薄的织物：正对视线处透出肤色，边缘处丝线聚拢而变暗。请用它乘以着色后的颜色。
/// @ja ストッキング, タイツ, パンスト, 透け感, デニール
/// @ja-help 透ける布です。視点を向くところは肌が透け、縁では糸が詰まって暗くなります。陰影を付けた色に掛けてください。
fn stockings(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
    /// Where the fabric is: the stockings map's red.
    /// @default 1
    /// @range 0 1
    coverage: f32,
    /// Where it is thin whatever the angle: the map's green.
    /// @range 0 1
    pattern: f32,
    /// The threads: the map's blue, tiled.
    /// @default 1
    /// @range 0 1
    weave: f32,
    /// The higher, the narrower the glow.
    /// @default 1
    /// @range 0 8
    power: f32,
    /// The contrast between middle and edge.
    /// @default 0.4
    /// @range 0 1
    hardness: f32,
    /// How much the threads show.
    /// @default 0.1
    /// @range 0 1
    weave_usage: f32,
    /// Where between edge and middle the transition colour lies.
    /// @default 0.58
    /// @range 0 1
    threshold: f32,
    /// The colour at the edges.
    dark: Color,
    /// The colour on the way in.
    /// @default [0.36, 0.243, 0.358]
    transition: Color,
    /// The colour in the middle.
    /// @default [1.8, 1.483, 0.857]
    light_color: Color,
) -> Color {
    let facing = node::power<f32>(saturate(dot(normal, view)), power) - 0.5 * hardness;
    let open = saturate(facing / max(1.0 - hardness, 1e-6)) * mix(1.0, weave, weave_usage);
    let sheer = mix(open, 1.0, pattern);
    let outer = mix(dark, transition, saturate(sheer / max(threshold, 1e-6)));
    let tint = mix(outer, light_color, saturate((sheer - threshold) / max(1.0 - threshold, 1e-6)));
    return mix(Color(1.0), tint, coverage);
}
