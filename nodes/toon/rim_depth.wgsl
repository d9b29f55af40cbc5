/// Rim Depth
///
/// A rim of even width along the silhouette and wherever the surface stands well in front of what is
/// behind it: 1 on the rim, 0 elsewhere.
/// @keywords rim light, screen space rim, edge light, backlight, depth offset
/// @zh 深度边缘光, 边缘光, 等宽边缘光, 屏幕空间边缘光, 轮廓光, 深度偏移
/// @zh-help 沿轮廓以及表面明显位于后方物体之前的地方，产生宽度均匀的边缘光：边缘光上为 1，其余为 0。
/// @ja 深度リムライト, リムライト, スクリーンスペースリム, デプスリム, 逆光, しんど
/// @ja-help シルエットと、面が後ろの物より十分手前にあるところに出る、幅が一定のリムライトです。リムの上は 1、それ以外は 0 です。
fn rim_depth(
    /// The rim's width, in pixels of a picture 1080 high.
    /// @default 5
    /// @range 0 30
    width: f32,
    /// How far behind, in metres, the next surface must be for a rim to start.
    /// @default 0.05
    /// @range 0 0.5
    threshold: f32,
    /// Over how many more metres the rim reaches full strength.
    /// @default 0.05
    /// @range 0 1
    fade: f32,
    /// All Round looks outward along the normal. Sideways looks only left or right. By Slant is as
    /// wide as the surface is turned to the side.
    /// @options all_round, sideways, by_slant
    direction: i32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
) -> f32 {
    let facing = to_view(normal).xy;
    let across = vec2f(select(sign(facing.x), facing.x, direction == 2), 0.0);
    let shift = select(across, node::normalize<vec2f>(facing), direction == 0) * width * pixel_scale();
    let beyond = scene_depths(shift) - geometry.depth - threshold;
    return dot(saturate(beyond / max(fade, 1e-6)), vec4f(0.25));
}
