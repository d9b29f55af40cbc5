struct Shape {
    /// 1 inside, 0 outside.
    mask: f32,
    /// How far outside the edge the point is, in UV. Inside, it is below 0.
    distance: f32,
}

/// Ring
///
/// The outline of a circle.
/// @keywords annulus, hoop, halo, circle outline, donut, shape, sdf
/// @zh 圆环, 光环, 圆圈, 环形, 形状
/// @zh-help 圆的轮廓。
/// @ja リング, 円環, 輪, ドーナツ, 図形, わっか
/// @ja-help 円の輪郭です。
fn ring(
    /// The coordinates to draw in. The shape is centred on 0.5, 0.5.
    /// @default geometry.uv
    uv: vec2f,
    /// From the centre to the middle of the line, in UV.
    /// @default 0.35
    /// @range 0 0.5
    radius: f32,
    /// How thick the line is, in UV.
    /// @default 0.08
    /// @range 0 0.5
    width: f32,
    /// How far the edge is blurred to each side, in UV.
    /// @range 0 0.25
    softness: f32,
) -> Shape {
    let outside = abs(length(uv - 0.5) - radius) - 0.5 * width;
    return Shape(node::crisp_step(0.0, -outside, softness), outside);
}
