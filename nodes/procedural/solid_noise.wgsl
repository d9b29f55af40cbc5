/// Solid Noise
///
/// Layered noise that fills space, so that it has no seams and needs no UVs.
/// @keywords 3d noise, noise texture, fbm, volume, marble, object noise
/// @zh 立体噪声, 3D噪声, 噪波纹理, 体积噪声, 大理石
/// @zh-help 充满空间的多层噪声，因此没有接缝，也不需要 UV。
/// @ja 立体ノイズ, 3Dノイズ, ノイズテクスチャ, 大理石, りったい
/// @ja-help 空間を満たす多層のノイズです。継ぎ目がなく、UV も要りません。
fn solid_noise(
    /// Where the point is. Left alone, on the model itself.
    /// @default geometry.object_position
    position: vec3f,
    /// How many hills fit in a metre.
    /// @default 8
    /// @range 0 100
    scale: f32,
    /// How many layers there are. Each adds finer detail, and takes time to draw.
    /// @default 4
    /// @range 1 8
    octaves: i32,
    /// How strong each layer is beside the one before.
    /// @default 0.5
    /// @range 0 1
    roughness: f32,
    /// How much finer each layer is.
    /// @default 2
    /// @range 1 4
    lacunarity: f32,
    /// Billows has dark creases, and Ridges bright ones.
    /// @options clouds, billows, ridges
    style: i32,
) -> f32 {
    var place = position * scale;
    var weight = 1.0;
    var sum = vec2f(0.0);
    for (var octave = 0; octave < clamp(octaves, 1, 8); octave++) {
        // The shift keeps the layers' grids from lining up at the origin.
        let shifted = place + 7.3 * f32(octave);
        let layer = node::gradient_noise(shifted.xy, 1.0, shifted.z);
        let folded = abs(2.0 * layer - 1.0);
        sum += weight * vec2f(select(select(layer, folded, style == 1), 1.0 - folded, style == 2), 1.0);
        place *= lacunarity;
        weight *= saturate(roughness);
    }
    return sum.x / sum.y;
}
