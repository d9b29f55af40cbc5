struct Shape {
    /// 1 inside, 0 outside.
    mask: f32,
    /// How far outside the edge the point is, in UV. Inside, it is below 0.
    distance: f32,
}

/// Ellipse
///
/// A circle or an oval.
/// @keywords circle, disc, oval, round, dot, shape, sdf
/// @zh 椭圆, 圆形, 圆盘, 形状
/// @zh-help 圆或椭圆。
/// @ja 楕円, 丸, サークル, 図形, だえん
/// @ja-help 円または楕円です。
fn ellipse(
    /// The coordinates to draw in. The shape is centred on 0.5, 0.5.
    /// @default geometry.uv
    uv: vec2f,
    /// Its width and height, in UV.
    /// @default [0.7, 0.7]
    /// @range 0 1
    size: vec2f,
    /// How far the edge is blurred to each side, in UV.
    /// @range 0 0.25
    softness: f32,
) -> Shape {
    let radii = max(0.5 * abs(size), vec2f(1e-5));
    let scaled = (uv - 0.5) / radii;
    // Exact for a circle, and near the edge of an oval.
    let reach = select(min(radii.x, radii.y), node::divide<f32>(length(scaled), length(scaled / radii)), length(scaled) > 1e-6);
    let outside = (length(scaled) - 1.0) * reach;
    return Shape(node::crisp_step(0.0, -outside, softness), outside);
}
