/// Object Position
///
/// Where the shaded point is on the model in its rest pose. Patterns drawn from it stay on the surface as the
/// model moves.
/// @keywords rest position, bind pose, local position, object coordinates, model space, generated, texture coordinate
/// @zh 物体空间位置, 静止姿势位置, 局部坐标, 本地位置, 模型空间, 物体坐标
/// @zh-help 着色点在模型静止姿势上的位置。用它画出的图案在模型运动时会留在表面上。
/// @ja オブジェクト座標, レスト位置, ローカル座標, ローカル位置, モデル空間, ざひょう
/// @ja-help 描画する点の、レストポーズのモデル上での位置です。これで描いた模様は、モデルが動いても表面からずれません。
fn object_position() -> vec3f {
    return geometry.object_position;
}
