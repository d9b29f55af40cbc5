struct Shape {
    /// 1 inside, 0 outside.
    mask: f32,
    /// How far outside the edge the point is, in UV. Inside, it is below 0.
    distance: f32,
}

/// Line
///
/// A straight stroke with round ends.
/// @keywords segment, stroke, capsule, dash, shape, sdf
/// @zh 线段, 直线, 笔画, 胶囊形, 形状
/// @zh-help 两端为圆头的直线笔画。
/// @ja 線分, ライン, 直線, 図形, せんぶん
/// @ja-help 両端が丸いまっすぐな線です。
fn line(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// One end.
    /// @default [0.2, 0.8]
    start: vec2f,
    /// The other end.
    /// @default [0.8, 0.2]
    end: vec2f,
    /// How thick it is, in UV.
    /// @default 0.06
    /// @range 0 0.5
    width: f32,
    /// How far the edge is blurred to each side, in UV.
    /// @range 0 0.25
    softness: f32,
) -> Shape {
    let outside = distance(uv, mix(start, end, node::linear_gradient(uv, start, end))) - 0.5 * width;
    return Shape(node::crisp_step(0.0, -outside, softness), outside);
}
