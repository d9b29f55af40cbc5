/// Project UV
///
/// Makes UVs from a position, for a part whose own are missing or cut up.
/// @keywords planar, cylindrical, spherical, tube, projection, generated uv
/// @zh 投影 UV, 平面投影, 柱面投影, 球面投影, 生成UV
/// @zh-help 根据位置生成 UV，用于自身 UV 缺失或被切碎的部件。
/// @ja UV 投影, 平面投影, 円柱投影, 球投影, とうえい
/// @ja-help 位置から UV を作ります。UV がない、または細切れのパーツに使います。
fn project_uv(
    /// Where the point is. Left alone, on the model itself.
    /// @default geometry.object_position
    position: vec3f,
    /// The shape that the texture is thrown from. Side looks from +X.
    /// @options front, side, top, cylinder, sphere
    projection: i32,
    /// The point that lands in the middle of the texture.
    center: vec3f,
    /// How many metres the texture covers, where it is not wrapped round.
    /// @default 1
    /// @range 0.01 4
    size: f32,
) -> vec2f {
    let offset = position - center;
    let scaled = node::divide<vec3f>(offset, vec3f(size));
    let around = node::atan2<f32>(offset.x, offset.z) / (2.0 * PI);
    let up = node::asin<f32>(safe_normalize(offset).y) / PI;
    let places = array(scaled.xy, vec2f(-scaled.z, scaled.y), vec2f(scaled.x, -scaled.z), vec2f(around, scaled.y), vec2f(around, up));
    return 0.5 + vec2f(1.0, -1.0) * places[clamp(projection, 0, 4)];
}
