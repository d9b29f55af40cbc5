struct Shape {
    /// 1 inside, 0 outside.
    mask: f32,
    /// How far outside the edge the point is, in UV. Inside, it is below 0.
    distance: f32,
}

/// Star
///
/// A star with one point upward. Four thin points make a glint.
/// @keywords sparkle, twinkle, burst, glint, shape, sdf
/// @zh 星形, 星星, 星芒, 闪光, 形状
/// @zh-help 一个角朝上的星形。四个细角就是闪光。
/// @ja 星形, スター, キラキラ, 図形, ほし
/// @ja-help 先端の1つが上を向いた星です。細い先端を4つにすると、きらめきになります。
fn star(
    /// The coordinates to draw in. The shape is centred on 0.5, 0.5.
    /// @default geometry.uv
    uv: vec2f,
    /// How many points it has.
    /// @default 5
    /// @range 2 16
    points: i32,
    /// From the centre to a tip, in UV.
    /// @default 0.45
    /// @range 0 0.5
    radius: f32,
    /// How far out the notches are, as a share of the radius.
    /// @default 0.45
    /// @range 0 1
    inner: f32,
    /// How far the edge is blurred to each side, in UV.
    /// @range 0 0.25
    softness: f32,
) -> Shape {
    let count = max(points, 2);
    let half_wedge = PI / f32(count);
    let place = (node::kaleidoscope_uv(uv, count, vec2f(0.5)) - 0.5) * vec2f(1.0, -1.0);
    let from_tip = place - vec2f(0.0, radius);
    let side = radius * (inner * vec2f(sin(half_wedge), cos(half_wedge)) - vec2f(0.0, 1.0));
    let along = saturate(node::divide<f32>(dot(from_tip, side), dot(side, side)));
    let outside = length(from_tip - side * along) * select(1.0, -1.0, side.x * from_tip.y < side.y * from_tip.x);
    return Shape(node::crisp_step(0.0, -outside, softness), outside);
}
