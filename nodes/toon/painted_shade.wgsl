/// Painted Shade
///
/// Pushes the shade in or out where you have painted it on the character. Put it on the wire that says how lit the
/// surface is.
/// @keywords brush, paint, shadow edit, hand painted shadow
/// @zh 手绘阴影, 绘制, 画笔, 阴影修正
/// @zh-help 在角色上绘制过的地方，把暗部向内或向外推。把它接在表示表面受光程度的连线上。
/// @ja ペイントした陰, ブラシ, ペイント, 影の修正, かげ
/// @ja-help キャラクターにペイントした場所で、陰を広げたり狭めたりします。面の明るさを表すワイヤーに挟んでください。
fn painted_shade(
    /// How lit the surface is, up to 1.
    /// @default 0.5 + 0.5 * dot(geometry.normal, light.direction)
    lit: f32,
    /// What that is in the deepest shade.
    /// @range -1 1
    darkest: f32,
    /// The painted map.
    /// @default map::paint
    /// @usage data
    map: Texture,
) -> f32 {
    // Eight bits have no middle, so 128 is left alone with a little room on either side.
    let push = sample_map(map, geometry.uv).r - 128.0 / 255.0;
    return mix(lit, select(darkest, 1.0, push > 0.0), saturate((abs(push) - 0.001) / 0.495));
}
