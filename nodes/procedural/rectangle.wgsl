struct Shape {
    /// 1 inside, 0 outside.
    mask: f32,
    /// How far outside the edge the point is, in UV. Inside, it is below 0.
    distance: f32,
}

/// Rectangle
///
/// A box, with round corners if you like.
/// @keywords rounded rectangle, square, box, capsule, shape, sdf
/// @zh 矩形, 圆角矩形, 正方形, 方框, 形状
/// @zh-help 一个方框，也可以带圆角。
/// @ja 長方形, 四角形, 矩形, 角丸, 図形, しかく
/// @ja-help 四角形です。角を丸くすることもできます。
fn rectangle(
    /// The coordinates to draw in. The shape is centred on 0.5, 0.5.
    /// @default geometry.uv
    uv: vec2f,
    /// Its width and height, in UV.
    /// @default [0.7, 0.5]
    /// @range 0 1
    size: vec2f,
    /// The radius of its corners, in UV.
    /// @default 0.05
    /// @range 0 0.5
    rounding: f32,
    /// How far the edge is blurred to each side, in UV.
    /// @range 0 0.25
    softness: f32,
) -> Shape {
    let radius = min(rounding, 0.5 * min(size.x, size.y));
    let beyond = abs(uv - 0.5) - 0.5 * size + radius;
    let outside = length(max(beyond, vec2f(0.0))) + min(max(beyond.x, beyond.y), 0.0) - radius;
    return Shape(node::crisp_step(0.0, -outside, softness), outside);
}
