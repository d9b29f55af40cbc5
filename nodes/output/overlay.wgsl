/// Overlay
///
/// Draws the part once more. Eyes Through Hair lets the eyes and brows show through the fringe, from
/// the front only: put it in the graph that shades the hair. Redraw lays the colour over the part
/// with the blend and stencil chosen in the settings.
/// @keywords output, see through, fringe, bangs, stencil, xray, second pass
/// @builtin overlay
/// @zh 叠加层, 眉眼透发, 刘海透明, 透视, 模板, 输出
/// @zh-help 把部件再画一遍。「眉眼透发」让眼睛和眉毛透过刘海显示，仅限从正面看时：请放在为头发着色的节点图中。「重绘」按设置中选择的混合与模板，把颜色叠在部件上。
/// @ja オーバーレイ, 眉透過, 前髪透け, ステンシル, 出力, まえがみ
/// @ja-help パーツをもう一度描きます。「髪越しの目」は、正面から見たときだけ目と眉を前髪越しに見せます。髪を塗るグラフに置いてください。「再描画」は、設定で選んだブレンドとステンシルでパーツに色を重ねます。
fn overlay(
    /// Eyes Through Hair acts on parts with the hair role only.
    /// @options eyes_through_hair, redraw
    /// @setting
    mode: i32,
    /// Left alone, the Surface's colour.
    /// @default [0.8, 0.8, 0.8]
    /// @inherit
    color: Color,
    /// How solid the overlay is. With Eyes Through Hair, lower shows more of the eyes.
    /// @default 0.6
    /// @range 0 1
    opacity: f32,
    /// Left alone, the Surface's alpha. It decides only which pixels are cut out.
    /// @default part_alpha()
    /// @range 0 1
    /// @inherit
    alpha: f32,
    /// Left alone, the Surface's alpha clip.
    /// @title Alpha Clip
    /// @default part.clip
    /// @range 0 1
    /// @inherit
    clip: f32,
    /// Left alone, the Surface's vertex offset.
    /// @title Vertex Offset
    /// @vertex
    /// @inherit
    offset: vec3f,
) {}
