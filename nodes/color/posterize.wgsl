/// Posterize
///
/// Cuts a colour or mask down to a few flat levels, from 0 to 1.
/// @keywords posterise, quantize, bands, steps, reduce colors
/// @zh 色调分离, 色阶化, 量化, 减色
/// @zh-help 把颜色或遮罩简化为 0 到 1 之间的几个平涂色阶。
/// @ja ポスタリゼーション, ポスタライズ, 階調化, 減色, かいちょうか
/// @ja-help 色やマスクを、0 から 1 までの数段の平らな階調に減らします。
fn posterize(
    /// The colour or mask.
    /// @default 0.5
    /// @range 0 1
    x: T,
    /// How many levels each channel may take.
    /// @default 4
    /// @range 2 16
    levels: f32,
) -> T {
    let count = max(floor(levels), 2.0);
    return clamp(floor(x * count), T(0.0), T(count - 1.0)) / (count - 1.0);
}
