struct SceneDepth {
    /// The distance along the way that the camera looks, in metres.
    depth: f32,
    /// How far that lies behind the shaded point. Below 0, it is in front.
    difference: f32,
}

/// Scene Depth
///
/// How far away the nearest surface is at this pixel, or at one beside it.
/// @keywords depth texture, z buffer, eye depth, depth difference, depth offset
/// @zh 场景深度, 深度图, 深度缓冲, 深度差
/// @zh-help 在这个像素或旁边的像素处，最近的表面有多远。
/// @ja シーン深度, デプス, Zバッファ, 深度差, しんど
/// @ja-help このピクセル、またはその近くのピクセルで、最も手前の面までの距離です。
fn scene_depth(
    /// Where to look, to the right and up, in pixels of a picture 1080 high.
    /// @range -30 30
    shift: vec2f,
) -> SceneDepth {
    let depths = scene_depths(shift * pixel_scale());
    let nearest = min(min(depths.x, depths.y), min(depths.z, depths.w));
    return SceneDepth(nearest, nearest - geometry.depth);
}
