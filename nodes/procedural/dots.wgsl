/// Dots
///
/// Polka dots: 1 on them, 0 between.
/// @keywords polka, spots, circles, dot pattern
/// @zh 圆点, 波点, 斑点, 点阵
/// @zh-help 波点图案：点上为 1，点之间为 0。
/// @ja 水玉, ドット柄, 斑点, みずたま
/// @ja-help 水玉模様です。玉の上は 1、間は 0 です。
fn dots(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many dots fit in one unit of UV.
    /// @default 10
    /// @range 0 100
    scale: f32,
    /// How wide a dot is, as a share of the spacing.
    /// @default 0.5
    /// @range 0 1
    size: f32,
    /// How far every second row is slid.
    /// @default 0.5
    /// @range 0 1
    stagger: f32,
) -> f32 {
    let blur = max(0.7 * length(fwidth(uv * scale)), 1e-4);
    let away = length(node::tile_uv(uv, vec2f(scale), stagger).uv - 0.5);
    return saturate((0.5 * size - away) / blur + 0.5) * saturate(size / blur);
}
