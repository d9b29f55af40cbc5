struct Point {
    /// Where the point is, in metres.
    position: vec3f,
    /// The way that the surface faces.
    normal: vec3f,
    /// The same, averaged across hard edges.
    smooth_normal: vec3f,
    /// Along the surface, toward the right of the texture.
    tangent: vec3f,
    /// Along the surface, toward the top of the texture.
    bitangent: vec3f,
    /// Toward the eye.
    view: vec3f,
    /// Toward the main light.
    light: vec3f,
}

/// Geometry
///
/// The shaded point and its directions, in the space that you choose. Most other nodes expect world
/// space.
/// @keywords object space, view space, tangent space, position, normal vector, view direction, incoming, texture coordinate
/// @zh 几何数据, 几何体, 物体空间, 视图空间, 切线空间
/// @zh-help 着色点及其各个方向，使用你选择的空间。其他节点大多需要世界空间。
/// @ja ジオメトリ, オブジェクト空間, ビュー空間, 接空間, くうかん
/// @ja-help 描画する点とその各方向を、選んだ空間で返します。ほかのノードの多くはワールド空間を前提とします。
fn geometry(
    /// What they are measured from. The Transform node describes each.
    /// @options world, object, view, tangent, head
    space: i32,
) -> Point {
    return Point(
        node::transform(geometry.position, 0, space, 1),
        node::transform(geometry.normal, 0, space, 0),
        node::transform(geometry.smooth_normal, 0, space, 0),
        node::transform(geometry.tangent, 0, space, 0),
        node::transform(geometry.bitangent, 0, space, 0),
        node::transform(geometry.view, 0, space, 0),
        node::transform(light.direction, 0, space, 0),
    );
}
