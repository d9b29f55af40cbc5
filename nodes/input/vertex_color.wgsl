struct Painted {
    /// Red, green and blue.
    color: Color,
    /// The red channel.
    r: f32,
    /// The green channel.
    g: f32,
    /// The blue channel.
    b: f32,
    /// The fourth channel.
    alpha: f32,
}

/// Vertex Color
///
/// The colour painted on the model's vertices, or white. Game models often keep masks and outline
/// widths here.
/// @keywords color attribute, vertex paint, vertex colour
/// @zh 顶点色, 顶点颜色, 颜色属性, 顶点绘制
/// @zh-help 绘制在模型顶点上的颜色，没有则为白色。游戏模型常在这里存放遮罩和描边宽度。
/// @ja 頂点カラー, 頂点色, カラー属性, 頂点ペイント, ちょうてん
/// @ja-help モデルの頂点に塗られた色です。なければ白になります。ゲームのモデルでは、マスクや輪郭線の幅がよくここに入っています。
fn vertex_color() -> Painted {
    let paint = geometry.color;
    return Painted(paint.rgb, paint.r, paint.g, paint.b, paint.a);
}
