/// Rotate About Axis
///
/// Turns a vector round an axis.
/// @keywords vector rotate, axis angle, rotation, spin
/// @zh 绕轴旋转, 矢量旋转, 向量旋转, 轴角
/// @zh-help 让向量绕一根轴旋转。
/// @ja 軸で回転, ベクトル回転, 軸と角度, かいてん
/// @ja-help ベクトルを軸の周りに回します。
fn rotate_axis(
    /// The vector to turn.
    /// @default geometry.normal
    vector: vec3f,
    /// The line to turn about. Zero turns nothing.
    /// @default [0, 1, 0]
    axis: vec3f,
    /// In degrees, anticlockwise as seen from the axis' tip.
    /// @range -180 180
    angle: f32,
) -> vec3f {
    let pole = safe_normalize(axis);
    let sideways = cross(pole, vector);
    return vector + sideways * sin(radians(angle)) + cross(pole, sideways) * (1.0 - cos(radians(angle)));
}
