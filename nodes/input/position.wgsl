/// Position
///
/// Where the shaded point is in the world, in metres.
/// @keywords world position, geometry, location, point
/// @zh 位置, 世界位置, 世界坐标, 坐标
/// @zh-help 着色点在世界中的位置，单位为米。
/// @ja 位置, ワールド座標, ポジション, いち
/// @ja-help 描画する点のワールドでの位置です（メートル）。
fn position() -> vec3f {
    return geometry.position;
}
