// How much stripe lies between 0 and `x`. Each stripe is centred on a whole number.
fn covered(x: f32, width: f32) -> f32 {
    let shifted = x + 0.5 * width;
    return floor(shifted) * width + min(fract(shifted), width);
}

/// Stripes
///
/// Even stripes: 1 on them, 0 between.
/// @keywords lines, bands, wave texture, scanlines, pinstripe
/// @zh 条纹, 条带, 波浪纹理, 扫描线
/// @zh-help 均匀的条纹：条纹上为 1，之间为 0。
/// @ja ストライプ, 縞模様, ボーダー, 走査線, しまもよう
/// @ja-help 等間隔の縞です。縞の上は 1、間は 0 です。
fn stripes(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many stripes fit in one unit of UV.
    /// @default 10
    /// @range 0 100
    scale: f32,
    /// Their slant, in degrees anticlockwise from level.
    /// @range -180 180
    angle: f32,
    /// How much of the surface they cover.
    /// @default 0.5
    /// @range 0 1
    width: f32,
    /// How wide their edges are, as a share of the spacing.
    /// @range 0 1
    softness: f32,
) -> f32 {
    let across = node::rotate_uv(uv, angle, vec2f(0.0)).y * scale;
    let blur = max(fwidth(across) + softness, 1e-3);
    // The stripes' area within the blur, which stays right however fine they become.
    let start = fract(across) - 0.5 * blur;
    return saturate((covered(start + blur, saturate(width)) - covered(start, saturate(width))) / blur);
}
