/// Iridescence
///
/// Rainbow colours that shift with the angle of view, as on a soap bubble or a pearl.
/// @keywords thin film, holographic, pearl, rainbow, opal
/// @zh 虹彩, 薄膜干涉, 镭射, 珠光, 彩虹
/// @zh-help 随视角变化的彩虹色，就像肥皂泡或珍珠表面那样。
/// @ja 玉虫色, 薄膜, ホログラム, パール, 虹色, たまむしいろ
/// @ja-help シャボン玉や真珠のように、見る角度で変わる虹色です。
fn iridescence(
    /// How many rainbows lie between the middle and the silhouette.
    /// @default 1.5
    /// @range 0 6
    cycles: f32,
    /// Slides the colours along. Wire a noise here for an oily look.
    /// @range 0 1
    shift: f32,
    /// 0 is white, and 1 is vivid.
    /// @default 0.6
    /// @range 0 1
    saturation: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> Color {
    let phase = (1.0 - saturate(dot(normal, view))) * cycles + shift;
    return 1.0 - saturation * (0.5 - 0.5 * cos(2.0 * PI * (phase - vec3f(0.0, 1.0, 2.0) / 3.0)));
}
