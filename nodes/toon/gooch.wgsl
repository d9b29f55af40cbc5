/// Gooch
///
/// Shows form by going from a cool colour to a warm one instead of from dark to light, as technical
/// drawings do.
/// @keywords warm cool, cool to warm, technical illustration, npr
/// @zh Gooch 冷暖着色, 冷暖色, 技术插图, 非真实感
/// @zh-help 像技术插图那样，用从冷色到暖色的变化而不是从暗到亮来表现形体。
/// @ja グーチシェード, 寒暖, テクニカルイラスト, かんだん
/// @ja-help テクニカルイラストのように、明暗ではなく寒色から暖色への変化で形を見せます。
fn gooch(
    /// The surface's own colour.
    /// @default part_color(geometry.uv).rgb
    base: Color,
    /// The colour of the side away from the light.
    /// @default [0, 0.02, 0.5]
    cool: Color,
    /// The colour of the side toward it.
    /// @default [0.6, 0.3, 0]
    warm: Color,
    /// How much of the base is added on the cool side.
    /// @default 0.05
    /// @range 0 1
    cool_mix: f32,
    /// How much is added on the warm side.
    /// @default 0.4
    /// @range 0 1
    warm_mix: f32,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
) -> Color {
    return mix(cool + cool_mix * base, warm + warm_mix * base, node::half_lambert(normal, light));
}
