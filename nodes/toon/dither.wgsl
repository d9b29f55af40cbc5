struct Dithered {
    /// 1 where the tone is above the threshold, otherwise 0.
    mask: f32,
    /// The pattern itself, between 0 and 1.
    threshold: f32,
}

/// Dither
///
/// Shows a tone as a fine pattern of 0 and 1. Wired into alpha with a clip, it fades a part without
/// blending.
/// @keywords bayer, ordered dither, screen door, stipple, retro, pixel art
/// @zh 抖动, 仿色, 网点透明, 有序抖动, 像素画
/// @zh-help 用 0 和 1 的细密图案表现明暗。连到 Alpha 并配合裁剪，无需混合就能让部件淡出。
/// @ja ディザ, ディザリング, ディザ抜き, ベイヤー, ドット絵
/// @ja-help 濃淡を 0 と 1 の細かい模様で表します。アルファにつないでクリップすると、ブレンドなしでパーツをフェードできます。
fn dither(
    /// How light the surface is. Left alone, Half Lambert.
    /// @default 0.5 * dot(geometry.normal, light.direction) + 0.5
    /// @range 0 1
    tone: f32,
    /// The order in which dots light up. A larger Bayer pattern shows more tones.
    /// @options bayer_2, bayer_4, bayer_8, noise
    /// @default bayer_4
    pattern: i32,
    /// How wide a dot is, in pixels of a picture 1080 high. It is rounded to whole pixels.
    /// @default 3
    /// @range 1 16
    size: f32,
    /// The place in the picture, in pixels.
    /// @default screen.pixel
    pixel: vec2f,
) -> Dithered {
    let cell = floor(pixel / max(floor(size * pixel_scale() + 0.5), 1.0));
    let at = bitcast<vec2u>(vec2i(cell));
    // Each bit of the place gives two of the rank, and the finest bit counts most.
    let bits = vec3u(1u, 2u, 4u);
    let digits = 2u * ((at.x ^ at.y) / bits % 2u) + at.y / bits % 2u;
    let levels = f32(4u << u32(2 * clamp(pattern, 0, 2)));
    let ordered = (floor(dot(vec3f(digits), vec3f(16.0, 4.0, 1.0)) * levels / 64.0) + 0.5) / levels;
    let threshold = select(ordered, node::white_noise(cell, 1.0, 0.0).value, pattern == 3);
    return Dithered(f32(tone > threshold), threshold);
}
