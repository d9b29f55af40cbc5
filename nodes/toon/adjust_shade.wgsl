/// Adjust Shade
///
/// Recolours, deepens or lightens the shade that a ramp gives, apart for skin, hair and cloth. What is lit stays as it is.
/// @keywords shadow tint, shade colour, skin shadow, ramp tint, shadow strength
/// @zh 调整暗部, 阴影染色, 阴影颜色, 皮肤阴影, 阴影强度
/// @zh-help 对渐变图给出的暗部改色、加深或减淡，皮肤、头发和衣服可分别设置。受光部分保持不变。
/// @ja 陰の調整, 影色, 影の濃さ, 肌の影, かげ
/// @ja-help ランプが作る陰の色や濃さを、肌・髪・服で別々に変えます。光の当たる部分はそのままです。
fn adjust_shade(
    /// What the base colour is multiplied by: white in the light, darker in shade.
    /// @default mix(vec3f(0.5, 0.45, 0.6), vec3f(1.0), step(0.0, dot(geometry.normal, light.direction)))
    shade: Color,
    /// 1 where a part of clothes shows skin. Parts with the skin role, and the face, count as skin anyway.
    /// @range 0 1
    is_skin: f32,
    /// Multiplies the shade on skin.
    /// @default [1, 1, 1]
    skin_tint: Color,
    /// Multiplies the shade on hair.
    /// @default [1, 1, 1]
    hair_tint: Color,
    /// Multiplies the shade on everything else.
    /// @default [1, 1, 1]
    cloth_tint: Color,
    /// 0 leaves no shade, and 2 makes it twice as deep.
    /// @default 1
    /// @range 0 3
    amount: f32,
    /// 0 makes the shade grey, and above 1 it is more vivid.
    /// @default 1
    /// @range 0 3
    saturation: f32,
) -> Color {
    let tint = mix(mix(cloth_tint, skin_tint, max(is_skin, node::toon_masks().skin)), hair_tint, node::part_role().hair);
    // The lit end of a painted ramp is seldom quite white.
    let depth = smoothstep(0.04, 0.3, 1.0 - min(shade.r, min(shade.g, shade.b)));
    let deepened = node::power<vec3f>(shade, vec3f(amount));
    return node::saturation(deepened, saturation) * mix(vec3f(1.0), tint, depth);
}
