/// Surface
///
/// Draws the part in the colour wired here. Every graph needs one; add a second with the opposite
/// Cull to shade fronts and backs differently.
/// @keywords output, material output, master, unlit, result
/// @builtin surface
/// @zh 表面, 材质输出, 主节点, 最终颜色
/// @zh-help 用连到这里的颜色绘制部件。每张节点图都需要一个；再加一个「剔除」相反的，就能为正面和背面分别着色。
/// @ja サーフェス, マテリアル出力, マスター, 表面, しゅつりょく
/// @ja-help ここにつないだ色でパーツを描きます。どのグラフにも1つ必要です。「カリング」を逆にした2つ目を足すと、表と裏を塗り分けられます。
fn surface(
    /// The final colour. Above 1 it blooms.
    /// @default [0.8, 0.8, 0.8]
    color: Color,
    /// Opacity, where Blend lets the part be see-through. Left alone, the part's own.
    /// @default part_alpha()
    /// @range 0 1
    alpha: f32,
    /// Pixels with less alpha than this are cut out, from depth and shadows too.
    /// @title Alpha Clip
    /// @default part.clip
    /// @range 0 1
    clip: f32,
    /// Moves each vertex, in metres.
    /// @title Vertex Offset
    /// @vertex
    offset: vec3f,
    /// Whether the part blocks the main light.
    /// @default true
    /// @setting
    casts_shadow: bool,
) {}
