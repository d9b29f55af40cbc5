/// Glitter
///
/// Specks that flash on and off as the view or the surface turns: 1 on a lit speck, 0 elsewhere.
/// @keywords sparkle, sequins, flakes, glint, stars, shimmer
/// @zh 闪粉, 闪光, 亮片, 闪烁, 星光
/// @zh-help 随视角或表面转动而忽明忽灭的小亮点：亮点上为 1，其余为 0。
/// @ja ラメ, グリッター, キラキラ, スパンコール
/// @ja-help 視点や面が回ると点滅する粒です。光っている粒は 1、それ以外は 0 です。
fn glitter(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many specks fit in one unit of UV.
    /// @default 60
    /// @range 1 500
    scale: f32,
    /// The share of them that is lit at once.
    /// @default 0.2
    /// @range 0 1
    density: f32,
    /// How wide a speck is, as a share of the spacing.
    /// @default 0.6
    /// @range 0 1
    size: f32,
    /// How quickly they change as things turn.
    /// @default 3
    /// @range 0 20
    twinkle: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> f32 {
    let place = uv * scale;
    let speck = node::white_noise(place, 1.0, 0.0);
    let middle = 0.5 + (speck.color.xy - 0.5) * (1.0 - size);
    let blur = max(0.7 * length(fwidth(place)), 1e-4);
    let disc = saturate((0.5 * size - distance(fract(place), middle)) / blur + 0.5) * saturate(size / blur);
    let phase = fract(speck.value + twinkle * dot(view + normal, speck.color.zxy - 0.5));
    return disc * saturate(4.0 * node::divide<f32>(density - abs(2.0 * phase - 1.0), density));
}
