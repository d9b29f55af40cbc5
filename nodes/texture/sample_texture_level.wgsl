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

/// Sample Texture Level
///
/// Reads an image at a mip level that you choose. Higher levels are blurrier.
/// @keywords sample texture 2d lod, mip, mipmap, texturelod, blur
/// @zh 按级别采样纹理, 纹理LOD, 多级渐远, 贴图, 模糊
/// @zh-help 按你选择的 Mip 级别读取图像。级别越高越模糊。
/// @ja レベル指定サンプル, テクスチャLOD, ミップマップ, ぼかし
/// @ja-help 選んだミップレベルで画像を読みます。レベルが高いほどぼやけます。
fn sample_texture_level(
    /// What to read.
    /// @default map::base_color
    texture: Texture,
    /// Where to read it.
    /// @default geometry.uv
    uv: vec2f,
    /// 0 is the full image, and each step halves it.
    /// @range 0 12
    level: f32,
) -> Sample {
    let texel = sample_level(texture, uv, level);
    return Sample(texel.rgb, texel.r, texel.g, texel.b, texel.a);
}
