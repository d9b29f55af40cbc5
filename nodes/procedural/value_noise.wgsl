/// Value Noise
///
/// Soft, slightly blocky blotches between 0 and 1.
/// @keywords simple noise, smooth noise, random, blotch
/// @zh 值噪声, 简单噪声, 噪波, 斑块
/// @zh-help 在 0 和 1 之间、柔和而略呈块状的斑纹。
/// @ja バリューノイズ, シンプルノイズ, まだら, ムラ
/// @ja-help 0 と 1 の間の、やわらかく少し角ばったまだら模様です。
fn value_noise(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many blotches fit in one unit of UV.
    /// @default 12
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
        sum += weights.x * weights.y * weights.z * node::white_noise(corner.xy, 1.0, corner.z).value;
    }
    return sum;
}
