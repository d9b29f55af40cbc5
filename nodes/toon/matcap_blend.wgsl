/// Matcap Blend
///
/// Lays a matcap's shine over a colour.
/// @keywords sphere map, metal, gloss, overlay, sheen
/// @zh MatCap 混合, 球面贴图, 金属, 光泽, 材质捕获
/// @zh-help 把 MatCap 的光泽叠在颜色上。
/// @ja マットキャップ合成, スフィアマップ, 金属, 光沢, こうたく
/// @ja-help マットキャップのツヤを色に重ねます。
fn matcap_blend(
    /// The colour underneath.
    /// @default [0.5, 0.5, 0.5]
    base: Color,
    /// The colour read by a Matcap node.
    matcap: Color,
    /// Where the matcap shows.
    /// @default 1
    /// @range 0 1
    mask: f32,
    /// Multiplies the matcap.
    /// @default [1, 1, 1]
    tint: Color,
    /// Strengthens the matcap's colour.
    /// @default 1
    /// @range 0 4
    color_burst: f32,
    /// Strengthens the mask.
    /// @default 1
    /// @range 0 4
    alpha_burst: f32,
    /// Alpha covers the base, Add brightens it, Overlay raises its contrast.
    /// @options alpha, add, overlay
    /// @default add
    mode: i32,
) -> Color {
    let amount = saturate(alpha_burst * mask);
    let shine = tint * matcap;
    let layer = mix(Color(0.5), saturate((shine - 0.5) * color_burst + shine), amount);
    let overlaid = select(1.0 - 2.0 * (1.0 - base) * (1.0 - layer), 2.0 * base * layer, base < Color(0.5));
    let added = base + amount * shine * color_burst;
    return select(select(mix(base, shine * color_burst, amount), added, mode == 1), overlaid, mode == 2);
}
