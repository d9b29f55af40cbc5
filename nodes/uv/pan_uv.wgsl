/// Pan UV
///
/// Slides a texture as time passes.
/// @keywords panner, scroll, uv animation, move, conveyor
/// @zh 平移 UV, 平移器, UV滚动, UV动画, UV流动
/// @zh-help 让纹理随时间滑动。
/// @ja UV スクロール, パンナー, UVアニメーション, 移動, いどう
/// @ja-help 時間とともにテクスチャを滑らせます。
fn pan_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How far the picture moves each second, to the right and down.
    /// @default [0.1, 0]
    speed: vec2f,
    /// The clock, in seconds.
    /// @default world.time
    time: f32,
) -> vec2f {
    return uv - speed * time;
}
