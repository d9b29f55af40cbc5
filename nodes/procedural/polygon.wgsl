struct Shape {
    /// 1 inside, 0 outside.
    mask: f32,
    /// How far outside the edge the point is, in UV. Inside, it is below 0.
    distance: f32,
}

/// Polygon
///
/// A shape with equal sides and one corner upward.
/// @keywords triangle, pentagon, hexagon, diamond, ngon, shape, sdf
/// @zh 多边形, 三角形, 五边形, 六边形, 菱形, 形状
/// @zh-help 各边相等、一个角朝上的形状。
/// @ja 多角形, ポリゴン, 三角形, ひし形, 図形, たかくけい
/// @ja-help 辺の長さが等しく、角の1つが上を向いた図形です。
fn polygon(
    /// The coordinates to draw in. The shape is centred on 0.5, 0.5.
    /// @default geometry.uv
    uv: vec2f,
    /// How many sides it has.
    /// @default 6
    /// @range 3 16
    sides: i32,
    /// From the centre to a corner, in UV.
    /// @default 0.4
    /// @range 0 0.5
    radius: f32,
    /// How far the edge is blurred to each side, in UV.
    /// @range 0 0.25
    softness: f32,
) -> Shape {
    let count = max(sides, 3);
    let outside = node::star(uv, count, radius, cos(PI / f32(count)), 0.0).distance;
    return Shape(node::crisp_step(0.0, -outside, softness), outside);
}
