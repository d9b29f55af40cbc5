/// Gradient Noise
///
/// Smooth, rolling noise between 0 and 1, with 0.5 as its average.
/// @keywords perlin, noise texture, smooth noise, organic
/// @zh 梯度噪声, 柏林噪声, 噪波纹理, 渐变噪声
/// @zh-help 在 0 和 1 之间平滑起伏的噪声，平均值为 0.5。
/// @ja グラデーションノイズ, パーリンノイズ, ノイズテクスチャ, 勾配ノイズ, こうばい
/// @ja-help 0 と 1 の間でなめらかにうねるノイズです。平均は 0.5 です。
fn gradient_noise(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many hills fit in one unit of UV.
    /// @default 10
    /// @range 0 100
    scale: f32,
    /// Changes the pattern smoothly. Wire Time here to make it churn.
    /// @range 0 10
    evolution: f32,
) -> f32 {
    let place = vec3f(uv * scale, evolution);
    let cell = floor(place);
    let fade = node::smootherstep<vec3f>(vec3f(0.0), vec3f(1.0), place - cell);
    var sum = 0.0;
    for (var index = 0; index < 8; index++) {
        let side = vec3f(vec3i(index, index / 2, index / 4) % 2);
        let corner = cell + side;
        let weights = mix(1.0 - fade, fade, side);
        let slope = 2.0 * node::white_noise(corner.xy, 1.0, corner.z).color - 1.0;
        sum += weights.x * weights.y * weights.z * dot(slope, place - corner);
    }
    return saturate(0.5 + 0.8 * sum);
}
