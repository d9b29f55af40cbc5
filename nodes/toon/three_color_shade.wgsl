/// Three-Color Shade
///
/// The classic anime paint job: a lit colour, a shade, and a deeper shade inside it.
/// @keywords 1st shade, 2nd shade, uts, unity chan, double shade, three tone, three-colour
/// @zh 三色着色, 一影, 二影, 双层阴影, 赛璐璐, UTS
/// @zh-help 经典的动画上色法：一个亮部颜色、一层暗部，以及其中更深的一层暗部。
/// @ja 3色シェード, 1影, 2影, アニメ塗り, ユニティちゃん, かげ
/// @ja-help 定番のアニメ塗りです。明部の色、陰、その中のさらに深い陰で塗ります。
fn three_color_shade(
    /// The colour in full light.
    /// @default part_color(geometry.uv).rgb
    base: Color,
    /// Multiplies the base in the shade.
    /// @default [0.7, 0.58, 0.72]
    first_shade: Color,
    /// Multiplies the base in the deeper shade.
    /// @default [0.4, 0.33, 0.56]
    second_shade: Color,
    /// The tone below which the shade starts.
    /// @default 0.68
    /// @range 0 1
    first_threshold: f32,
    /// The tone below which the deeper shade starts.
    /// @default 0.48
    /// @range 0 1
    second_threshold: f32,
    /// How far each edge is blurred, to either side.
    /// @default 0.005
    /// @range 0 0.5
    softness: f32,
    /// How light the surface is. Left alone, Half Lambert.
    /// @default 0.5 * dot(geometry.normal, light.direction) + 0.5
    /// @range 0 1
    tone: f32,
) -> Color {
    let shade = mix(second_shade, first_shade, node::crisp_step(second_threshold, tone, softness));
    return base * mix(shade, Color(1.0), node::crisp_step(first_threshold, tone, softness));
}
