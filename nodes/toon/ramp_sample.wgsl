/// Ramp Sample
///
/// Turns an amount of light into a colour through a gradient or a ramp image. A ramp may stack
/// several rows, one for each material; they never bleed into one another.
/// @keywords color ramp, sample gradient, gradient map, lut, toon ramp
/// @zh 渐变图采样, Ramp采样, 颜色渐变, 渐变映射, 阴影渐变
/// @zh-help 通过渐变或渐变图 (Ramp) 把光量变成颜色。渐变图可以叠放多行，每种材质一行，各行之间不会串色。
/// @ja ランプサンプル, カラーランプ, グラデーションマップ, 影ランプ, LUT
/// @ja-help グラデーションやランプ画像で、光の量を色に変えます。ランプはマテリアルごとに1行ずつ重ねることができ、行どうしがにじむことはありません。
fn ramp_sample(
    /// A gradient, an image or one of the part's ramps.
    /// @default {"gradient": [[[0, 0.3, 0.25, 0.45], [1, 1, 1, 1]]]}
    /// @usage ramp
    ramp: Texture,
    /// The place along the ramp, from its left end at 0 to its right end at 1.
    /// @title Position
    /// @default 0.5
    /// @range 0 1
    x: f32,
    /// Which row to read, counted from 0 at the bottom.
    /// @range 0 9
    row: f32,
    /// How many rows the image has. 0 takes each line of pixels, or each gradient, as a row.
    /// @range 0 16
    rows: i32,
) -> Color {
    let height = f32(textureDimensions(ramp).y);
    let count = select(height, f32(rows), rows > 0);
    let from_top = count - 0.5 - clamp(floor(row + 0.5), 0.0, count - 1.0);
    // The centre of one line of pixels, so that filtering takes nothing from the next row.
    let v = (floor(from_top / count * height) + 0.5) / height;
    return sample_level(ramp, vec2f(saturate(x), v), 0.0).rgb;
}
