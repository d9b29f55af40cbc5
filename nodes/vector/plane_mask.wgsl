/// Plane Mask
///
/// 0 on one side of a plane and 1 on the other. Left alone, it rises with height.
/// @keywords height mask, height gradient, clip plane, slice, wipe, position gradient
/// @zh 平面遮罩, 高度遮罩, 高度渐变, 裁剪平面, 切片
/// @zh-help 平面的一侧为 0，另一侧为 1。不作设置时随高度上升。
/// @ja 平面マスク, 高さマスク, 高さグラデーション, クリップ平面, へいめん
/// @ja-help 平面の片側は 0、反対側は 1 です。そのままだと、高さとともに上がります。
fn plane_mask(
    /// The point to test.
    /// @default geometry.position
    position: vec3f,
    /// The way in which the mask rises.
    /// @default [0, 1, 0]
    direction: vec3f,
    /// How far that way the plane lies from the origin, in metres.
    /// @default 0.5
    /// @range -2 2
    offset: f32,
    /// How far the fade reaches to each side, in metres.
    /// @default 0.5
    /// @range 0 2
    softness: f32,
) -> f32 {
    return node::smoothstep<f32>(offset - softness, offset + softness, dot(position, safe_normalize(direction)));
}
