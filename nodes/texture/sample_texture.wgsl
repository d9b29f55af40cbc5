struct Sample {
    /// Red, green and blue.
    color: Color,
    /// The red channel.
    r: f32,
    /// The green channel.
    g: f32,
    /// The blue channel.
    b: f32,
    /// The fourth channel.
    alpha: f32,
}

/// Sample Texture
///
/// Reads an image or one of the part's maps.
/// @keywords sample texture 2d, image texture, tex, map, lookup
/// @zh 采样纹理, 图像纹理, 纹理采样, 贴图, 图片
/// @zh-help 读取一张图像或部件的某张贴图。
/// @ja テクスチャサンプル, 画像テクスチャ, サンプリング, マップ, がぞう
/// @ja-help 画像、またはパーツのマップの1つを読みます。
fn sample_texture(
    /// What to read.
    /// @default map::base_color
    texture: Texture,
    /// Where to read it.
    /// @default geometry.uv
    uv: vec2f,
) -> Sample {
    let texel = sample_map(texture, uv);
    return Sample(texel.rgb, texel.r, texel.g, texel.b, texel.a);
}
