/// Fringe Shadow
///
/// The crisp shadow that hair drops on the face, found by looking for something nearer on screen in
/// the light's direction: 1 lit, 0 shaded.
/// @keywords screen space shadow, hair shadow, bangs, depth shadow, contact shadow
/// @zh 刘海阴影, 刘海投影, 头发阴影, 屏幕空间阴影, 接触阴影
/// @zh-help 头发投在脸上的清晰阴影，通过在屏幕上沿光源方向查找更近的物体得到：亮部为 1，暗部为 0。
/// @ja 前髪の影, 髪の落ち影, スクリーンスペースシャドウ, まえがみ, かげ
/// @ja-help 髪が顔に落とすくっきりした影です。画面上で光の方向に、より手前の物があるかを調べて求めます。明部は 1、影は 0 です。
fn screen_shadow(
    /// How far the shadow falls.
    /// @default 0.2
    /// @range 0 2
    width: f32,
    /// How much nearer, in metres, something must be to shade fully.
    /// @default 0.015
    /// @range 0 0.1
    threshold: f32,
    /// How gradually it sets in.
    /// @default 0.2
    /// @range 0 1
    fade: f32,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
) -> f32 {
    let shift = to_view(light).xy * 0.05 * width / max(geometry.depth, 1e-3) * camera.size;
    let clear = scene_depths(shift) - geometry.depth + threshold;
    return dot(saturate(50.0 * clear / max(fade, 1e-6)), vec4f(0.25));
}
