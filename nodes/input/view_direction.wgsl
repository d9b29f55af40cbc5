/// View Direction
///
/// The direction from the shaded point to the eye.
/// @keywords incoming, eye vector, camera vector
/// @zh 视线方向, 观察方向, 视角方向, 摄像机向量
/// @zh-help 从着色点指向眼睛的方向。
/// @ja 視線方向, ビュー方向, カメラベクトル, しせん
/// @ja-help 描画する点から視点へ向かう方向です。
fn view_direction() -> vec3f {
    return geometry.view;
}
