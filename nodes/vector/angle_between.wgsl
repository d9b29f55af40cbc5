/// Angle Between
///
/// The angle between two directions, from 0 to 180 degrees.
/// @keywords vector angle, arc, vector math
/// @zh 向量夹角, 角度, 矢量运算
/// @zh-help 两个方向之间的夹角，从 0 到 180 度。
/// @ja ベクトル間の角度, なす角, ベクトル演算, かくど
/// @ja-help 2つの方向の間の角度です。0 から 180 度です。
fn angle_between(
    /// The first direction.
    /// @default geometry.normal
    a: vec3f,
    /// The second direction.
    /// @default light.direction
    b: vec3f,
) -> f32 {
    return degrees(node::atan2<f32>(length(cross(a, b)), dot(a, b)));
}
