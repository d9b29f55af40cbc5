/// Fog
///
/// Fades a colour into the scene's fog with distance. Put it last, before the Surface.
/// @keywords mist, haze, atmosphere, exponential fog, aerial perspective
/// @zh 雾, 雾效, 薄雾, 大气, 空气透视
/// @zh-help 让颜色随距离融入场景的雾中。请放在最后，紧接在「表面」之前。
/// @ja フォグ, 霧, きり, かすみ, 空気遠近法
/// @ja-help 距離に応じて色をシーンのフォグに溶け込ませます。最後、「サーフェス」の直前に置いてください。
fn fog(
    /// The colour without fog.
    /// @default [0.8, 0.8, 0.8]
    color: Color,
    /// Left alone, the scene's.
    /// @default world.fog_color
    fog_color: Color,
    /// How thick the fog is, for each metre. Left alone, the scene's.
    /// @default world.fog_density
    /// @range 0 1
    density: f32,
    /// How much fog lies in front, in metres.
    /// @default distance(camera.position, geometry.position)
    distance: f32,
) -> Color {
    return mix(fog_color, color, exp(-max(density * distance, 0.0)));
}
