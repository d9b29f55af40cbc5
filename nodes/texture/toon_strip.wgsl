/// Toon Strip
///
/// The tint that the part's own MMD toon texture gives to an amount of light. Multiply the base colour
/// by it.
/// @keywords mmd toon, toon texture, toon01, vertical ramp, pmx
/// @zh Toon 色条, MMD卡通贴图, Toon贴图, 渐变图
/// @zh-help 部件自带的 MMD Toon 贴图对某一光量给出的染色。请用它乘以基础色。
/// @ja トゥーンテクスチャ, MMDトゥーン, Toon, 縦ランプ
/// @ja-help パーツ自身の MMD トゥーンテクスチャが、光の量に対して与える色味です。ベースカラーに掛けてください。
fn toon_strip(
    /// How light the surface is. Left alone, Half Lambert.
    /// @default 0.5 * dot(geometry.normal, light.direction) + 0.5
    /// @range 0 1
    tone: f32,
    /// A strip that is lit at the top and shaded at the bottom.
    /// @default map::toon
    /// @usage ramp
    texture: Texture,
) -> Color {
    return sample_level(texture, vec2f(0.5, 1.0 - saturate(tone)), 0.0).rgb;
}
