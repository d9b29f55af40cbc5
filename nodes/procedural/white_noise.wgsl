struct Random {
    /// From 0 to 1.
    value: f32,
    /// Three more such numbers.
    color: Color,
}

// Whole numbers only, so that every GPU draws the same pattern.
fn scramble(seed: u32) -> u32 {
    let first = (seed ^ (seed >> 16u)) * 0x85ebca6bu;
    let second = (first ^ (first >> 13u)) * 0xc2b2ae35u;
    return second ^ (second >> 16u);
}

/// White Noise
///
/// A grid of squares, each with its own random value and colour.
/// @keywords random, hash, cell noise, static, grain
/// @zh 白噪声, 白噪波, 随机, 颗粒, 雪花
/// @zh-help 由方格组成的网格，每格都有自己的随机值和颜色。
/// @ja ホワイトノイズ, ランダム, 砂嵐, 粒子, すなあらし
/// @ja-help マスごとにランダムな値と色を持つ格子です。
fn white_noise(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many squares fit in one unit of UV.
    /// @default 32
    /// @range 1 1024
    scale: f32,
    /// Each whole number gives another pattern.
    /// @range 0 100
    seed: f32,
) -> Random {
    let cell = bitcast<vec3u>(vec3i(floor(vec3f(uv * scale, seed))));
    let bits = scramble(cell.x + scramble(cell.y + scramble(cell.z + 0x9e3779b9u)));
    let channels = (vec3u(scramble(bits)) >> vec3u(0u, 10u, 20u)) & vec3u(1023u);
    return Random(f32(bits >> 8u) / 16777216.0, Color(channels) / 1023.0);
}
