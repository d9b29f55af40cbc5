struct Polar {
    /// Radius and Turn together.
    uv: vec2f,
    /// 0 at the centre, 1 half a UV unit away.
    radius: f32,
    /// From 0 to 1, clockwise from the top.
    turn: f32,
}

/// Polar UV
///
/// Measures outward from a point and round it, which bends stripes into rings or rays.
/// @keywords polar coordinates, radial, angle, circular
/// @zh 极坐标 UV, 径向, 环形, 角度
/// @zh-help 从一点向外以及绕该点测量，可把条纹弯成圆环或放射线。
/// @ja UV 極座標, 放射状, 円形, きょくざひょう
/// @ja-help 1点からの距離とその周りの角度で測ります。縞が輪や放射線になります。
fn polar_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// The point to measure from.
    /// @default [0.5, 0.5]
    center: vec2f,
) -> Polar {
    let offset = uv - center;
    let radius = 2.0 * length(offset);
    let turn = fract(node::atan2<f32>(offset.x, -offset.y) / (2.0 * PI));
    return Polar(vec2f(radius, turn), radius, turn);
}
