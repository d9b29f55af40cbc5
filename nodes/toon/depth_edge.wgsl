/// Depth Edge
///
/// Ink just inside the silhouette and wherever the surface passes in front of another: 1 on the line, 0
/// elsewhere.
/// @keywords edge detection, screen space outline, sobel, inner line, line art, freestyle
/// @zh 深度描边, 边缘检测, 屏幕空间描边, 轮廓线, 线稿
/// @zh-help 在轮廓内侧以及表面挡在另一表面前方的地方画线：线上为 1，其余为 0。
/// @ja 深度エッジ, 輪郭線, エッジ検出, アウトライン, 線画, りんかくせん
/// @ja-help シルエットのすぐ内側と、面が別の面の手前を通るところに線を引きます。線の上は 1、それ以外は 0 です。
fn depth_edge(
    /// How thick the line is, in pixels of a picture 1080 high.
    /// @default 2
    /// @range 0 10
    width: f32,
    /// How large a jump in depth makes a line, in metres.
    /// @default 0.02
    /// @range 0 0.5
    threshold: f32,
) -> f32 {
    // Never under one pixel, or the line would vanish from a small picture.
    let reach = max(width * pixel_scale(), sign(width));
    var jump = vec4f(0.0);
    for (var index = 0; index < 4; index++) {
        let angle = 0.25 * PI * f32(index);
        let shift = round(reach * vec2f(cos(angle), sin(angle)));
        // Opposite sides cancel on a slope, so that only a real jump is left.
        jump = max(jump, scene_depths(shift) + scene_depths(-shift) - 2.0 * scene_depths(vec2f(0.0)));
    }
    return dot(saturate(2.0 * jump / max(threshold, 1e-6) - 1.0), vec4f(0.25));
}
