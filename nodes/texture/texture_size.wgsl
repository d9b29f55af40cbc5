struct Size {
    /// Its width and height, in pixels.
    size: vec2f,
    /// The size of one pixel, in UV.
    texel: vec2f,
}

/// Texture Size
///
/// How many pixels an image has.
/// @keywords texel size, dimensions, resolution, width, height
/// @zh 纹理尺寸, 纹素大小, 分辨率, 贴图大小
/// @zh-help 一张图像有多少像素。
/// @ja テクスチャサイズ, テクセルサイズ, 解像度, かいぞうど
/// @ja-help 画像のピクセル数です。
fn texture_size(
    /// The image to measure.
    /// @default map::base_color
    texture: Texture,
) -> Size {
    let size = vec2f(textureDimensions(texture));
    return Size(size, 1.0 / size);
}
