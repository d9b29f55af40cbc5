struct Sample {
    /// Red, green and blue.
    color: Color,
    /// The fourth channel.
    alpha: f32,
}

/// Blur Texture
///
/// Reads an image softly, by averaging nine places around the UV. For a wide blur use Sample Texture
/// Level.
/// @keywords gaussian blur, soften, smooth texture, filter
/// @zh 模糊纹理, 高斯模糊, 柔化, 贴图模糊
/// @zh-help 对 UV 周围九个位置取平均，柔和地读取图像。大范围模糊请用「按级别采样纹理」。
/// @ja テクスチャぼかし, ブラー, ガウスぼかし, ソフト
/// @ja-help UV の周りの9か所を平均して、画像をやわらかく読みます。大きくぼかすには「レベル指定サンプル」を使ってください。
fn blur_texture(
    /// What to read.
    /// @default map::base_color
    texture: Texture,
    /// Where to read it.
    /// @default geometry.uv
    uv: vec2f,
    /// How far out it reads, in UV.
    /// @default 0.002
    /// @range 0 0.02
    radius: f32,
) -> Sample {
    var sum = vec4f(0.0);
    for (var tap = 0; tap < 9; tap++) {
        let offset = vec2f(f32(tap % 3 - 1), f32(tap / 3 - 1));
        sum += sample_map(texture, uv + offset * radius) * (2.0 - abs(offset.x)) * (2.0 - abs(offset.y)) / 16.0;
    }
    return Sample(sum.rgb, sum.a);
}
