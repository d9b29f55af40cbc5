/// Spherize Normal
///
/// Bends normals toward those of a ball, so that a face or a mass of hair shades as one clean shape.
/// @keywords spherise, sphere normal, normal edit, radial normals, data transfer, proxy normal
/// @zh 球面化法线, 球形法线, 法线编辑, 法线传递, 数据传递
/// @zh-help 让法线向球体的法线靠拢，使面部或一团头发像一个干净的整体那样着色。
/// @ja 法線の球状化, 球面法線, 法線編集, 法線転写, ほうせん
/// @ja-help 法線を球の法線に近づけ、顔や髪のかたまりに、1つのきれいな形として陰影が付くようにします。
fn spherize_normal(
    /// 0 keeps the normal, and 1 takes the ball's.
    /// @default 0.8
    /// @range 0 1
    amount: f32,
    /// The middle of the ball.
    /// @default head.center
    center: vec3f,
    /// 1 makes the ball a column along the head, which gives upright shadow edges.
    /// @range 0 1
    upright: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Where the point is.
    /// @default geometry.position
    position: vec3f,
) -> vec3f {
    let offset = position - center;
    return node::mix_direction(normal, offset - head.up * dot(offset, head.up) * upright, amount);
}
