/// Rotate Euler
///
/// Turns a vector about X, then Y, then Z.
/// @keywords vector rotate, euler angles, rotation, turn
/// @zh 欧拉旋转, 欧拉角, 矢量旋转, 向量旋转
/// @zh-help 让向量依次绕 X、Y、Z 轴旋转。
/// @ja オイラー回転, オイラー角, ベクトル回転, かいてん
/// @ja-help ベクトルを X、Y、Z の順に回します。
fn rotate_euler(
    /// The vector to turn.
    /// @default geometry.normal
    vector: vec3f,
    /// The turn about each axis, in degrees, anticlockwise as seen from the axis' tip.
    /// @range -180 180
    angles: vec3f,
) -> vec3f {
    let c = cos(radians(angles));
    let s = sin(radians(angles));
    let a = vec3f(vector.x, c.x * vector.y - s.x * vector.z, s.x * vector.y + c.x * vector.z);
    let b = vec3f(c.y * a.x + s.y * a.z, a.y, c.y * a.z - s.y * a.x);
    return vec3f(c.z * b.x - s.z * b.y, s.z * b.x + c.z * b.y, b.z);
}
