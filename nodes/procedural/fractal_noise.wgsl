/// Fractal Noise
///
/// Layers of noise, each finer than the last, for clouds, smoke, paper and brush marks.
/// @keywords fbm, noise texture, musgrave, turbulence, clouds, ridged
/// @zh 分形噪声, 噪波纹理, 噪点, 湍流, 云雾
/// @zh-help 一层比一层细的多层噪声，用于云、烟、纸纹和笔触。
/// @ja フラクタルノイズ, ノイズテクスチャ, タービュランス, 雲, くも
/// @ja-help だんだん細かくなるノイズを重ねたものです。雲、煙、紙、筆の跡に使えます。
fn fractal_noise(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many hills fit in one unit of UV.
    /// @default 6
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
    /// Changes the pattern smoothly. Wire Time here to make it churn.
    /// @range 0 10
    evolution: f32,
) -> f32 {
    return node::solid_noise(vec3f(uv * scale, evolution), 1.0, octaves, roughness, lacunarity, style);
}
