/// Cast Shadow
///
/// 1 where the main light arrives, 0 where another part of the character blocks it.
/// @keywords shadow map, shadow attenuation, receive shadow, self shadow
/// @zh 投射阴影, 投影, 阴影贴图, 接收阴影, 自阴影
/// @zh-help 主光源照到的地方为 1，被角色其他部件挡住的地方为 0。
/// @ja 落ち影, シャドウ, セルフシャドウ, シャドウマップ, おちかげ
/// @ja-help メインライトが届くところは 1、キャラクターのほかのパーツに遮られるところは 0 です。
fn shadow(
    /// How far the edge is blurred.
    /// @default 1.5
    /// @range 0 4
    softness: f32,
) -> f32 {
    return cast_shadow(geometry.position, geometry.normal, softness);
}
