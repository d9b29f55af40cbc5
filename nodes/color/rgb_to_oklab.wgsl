struct Oklab {
    /// Lightness, green to red, and blue to yellow.
    lab: vec3f,
    /// 0 for black, 1 for white.
    lightness: f32,
    /// 0 for grey, up to about 0.3 for the most vivid colours.
    chroma: f32,
    /// Round the colour wheel, from 0 to 1.
    hue: f32,
}

/// RGB to Oklab
///
/// Describes a colour as the eye sees it: equal steps in Oklab look equally large.
/// @keywords oklch, lab, lch, perceptual, colorspace conversion
/// @zh RGB 转 Oklab, 感知色彩, 色彩空间转换, Oklch
/// @zh-help 按人眼的感受描述颜色：Oklab 中相等的差距看起来也一样大。
/// @ja RGB から Oklab, 色空間変換, いろくうかん, Oklch
/// @ja-help 色を目の感じ方に沿って表します。Oklab で同じだけの差は、見た目にも同じ大きさです。
fn rgb_to_oklab(
    /// The colour.
    /// @default [1, 0.25, 0.1]
    color: Color,
) -> Oklab {
    let cones = color * mat3x3f(
        0.4122214708, 0.5363325363, 0.0514459929,
        0.2119034982, 0.6806995451, 0.1073969566,
        0.0883024619, 0.2817188376, 0.6299787005,
    );
    let lab = (sign(cones) * node::power<vec3f>(abs(cones), vec3f(1.0 / 3.0))) * mat3x3f(
        0.2104542553, 0.7936177850, -0.0040720468,
        1.9779984951, -2.4285922050, 0.4505937099,
        0.0259040371, 0.7827717662, -0.8086757660,
    );
    let chroma = length(lab.yz);
    // A grey has no hue, only rounding errors.
    let hue = select(0.0, fract(node::atan2<f32>(lab.z, lab.y) / (2.0 * PI)), chroma > 1e-4);
    return Oklab(lab, lab.x, chroma, hue);
}
