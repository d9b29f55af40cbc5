/// Normal
///
/// The way that the surface faces, in world space. On a back face it is turned toward the viewer.
/// @keywords normal vector, geometry, world normal
/// @zh 法线, 法向, 法向量, 世界法线
/// @zh-help 表面在世界空间中的朝向。在背面会翻转为朝向观察者。
/// @ja 法線, ノーマル, ワールド法線, ほうせん
/// @ja-help ワールド空間での面の向きです。裏面では見る側に向け直されます。
fn normal() -> vec3f {
    return geometry.normal;
}
