/// Bulge UV
///
/// Swells or pinches a round patch of a texture. On an eye it widens or narrows the pupil.
/// @keywords spherize, fisheye, lens, pinch, magnify, pupil scale
/// @zh 膨胀 UV, 球面化, 鱼眼, 收缩, 放大镜, 瞳孔缩放
/// @zh-help 让纹理上的一块圆形区域膨胀或收缩。用在眼睛上可放大或缩小瞳孔。
/// @ja UV 膨張, 魚眼, レンズ, 瞳の拡大, ぼうちょう
/// @ja-help テクスチャの丸い範囲をふくらませたり、すぼめたりします。目に使うと瞳孔が広がったり縮んだりします。
fn bulge_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// Above 0 swells, below 0 pinches.
    /// @default 0.5
    /// @range -1 1
    strength: f32,
    /// The size of the patch, in UV.
    /// @default 0.5
    /// @range 0 1
    radius: f32,
    /// The point that stays in place.
    /// @default [0.5, 0.5]
    center: vec2f,
) -> vec2f {
    let offset = uv - center;
    let within = saturate(1.0 - dot(offset, offset) / max(radius * radius, 1e-12));
    return uv - offset * strength * within * within;
}
