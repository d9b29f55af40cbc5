struct Shape {
    /// 1 inside, 0 outside.
    mask: f32,
    /// How far outside the edge the point is, in UV. Inside, it is below 0.
    distance: f32,
}

/// Heart
///
/// A heart, for pupils and prints.
/// @keywords love, valentine, heart eyes, shape, sdf
/// @zh 心形, 爱心, 爱心眼, 形状
/// @zh-help 一个心形，用于瞳孔和印花。
/// @ja ハート, ハート目, 図形, ずけい
/// @ja-help 瞳や柄に使えるハートです。
fn heart(
    /// The coordinates to draw in. The shape is centred on 0.5, 0.5.
    /// @default geometry.uv
    uv: vec2f,
    /// Its width, in UV.
    /// @default 0.8
    /// @range 0 1
    size: f32,
    /// How far the edge is blurred to each side, in UV.
    /// @range 0 0.25
    softness: f32,
) -> Shape {
    // Each half is a round-ended bar that leans at 45 degrees.
    let radius = size / (2.0 + sqrt(2.0));
    let place = vec2f(abs(uv.x - 0.5), 0.5 - uv.y + 0.1464 * radius);
    let leaning = vec2f(place.y + place.x, place.y - place.x) * sqrt(0.5);
    let outside = length(vec2f(max(leaning.x - radius, 0.0), leaning.y)) - radius;
    return Shape(node::crisp_step(0.0, -outside, softness), outside);
}
