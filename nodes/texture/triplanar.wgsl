struct Sample {
    /// Red, green and blue.
    color: Color,
    /// The fourth channel.
    alpha: f32,
}

/// Triplanar
///
/// Projects an image onto the model from three sides, so that it needs no UVs.
/// @keywords box projection, box mapping, world aligned texture, cube projection
/// @zh 三平面映射, 三向投影, 方框投影, 世界对齐纹理
/// @zh-help 从三个方向把图像投射到模型上，因此不需要 UV。
/// @ja トライプラナー, ボックス投影, 3平面投影, とうえい
/// @ja-help 3方向から画像をモデルに投影します。UV は要りません。
fn triplanar(
    /// What to read.
    /// @default map::base_color
    texture: Texture,
    /// How many times it repeats in a metre.
    /// @default 4
    /// @range 0 50
    scale: f32,
    /// Higher narrows the blend between the sides.
    /// @default 4
    /// @range 1 32
    sharpness: f32,
    /// Where the point is. Left alone, on the model itself.
    /// @default geometry.object_position
    position: vec3f,
    /// The way that the surface faces, in the same space as Position.
    /// @default node::transform(geometry.normal, 0, 1, 0)
    normal: vec3f,
) -> Sample {
    let place = position * scale * vec3f(1.0, -1.0, 1.0);
    let shares = node::power<vec3f>(abs(safe_normalize(normal)), vec3f(sharpness));
    let weights = node::divide<vec3f>(shares, vec3f(shares.x + shares.y + shares.z));
    let texel = sample_map(texture, place.zy) * weights.x
        + sample_map(texture, place.xz) * weights.y
        + sample_map(texture, place.xy) * weights.z;
    return Sample(texel.rgb, texel.a);
}
