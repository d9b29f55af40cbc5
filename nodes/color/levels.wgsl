/// Levels
///
/// Sets the black point, white point and midtones of a mask or colour.
/// @keywords gamma, black point, white point, histogram, tighten mask
/// @zh 色阶, 伽马, 黑场, 白场, 直方图
/// @zh-help 设置遮罩或颜色的黑场、白场和中间调。
/// @ja レベル補正, ガンマ, 黒点, 白点, れべるほせい
/// @ja-help マスクや色の黒点・白点・中間調を決めます。
fn levels(
    /// The mask or colour.
    /// @default 0.5
    /// @range 0 1
    x: T,
    /// This and all below it become Output Black.
    /// @range 0 1
    black: f32,
    /// This and all above it become Output White.
    /// @default 1
    /// @range 0 1
    white: f32,
    /// Above 1 lightens the midtones.
    /// @default 1
    /// @range 0.1 4
    gamma: f32,
    /// The darkest result.
    /// @range 0 1
    output_black: f32,
    /// The lightest result.
    /// @default 1
    /// @range 0 1
    output_white: f32,
) -> T {
    let along = select(node::inverse_mix<T>(T(black), T(white), x, true), step(T(black), x), black == white);
    return mix(T(output_black), T(output_white), node::power<T>(along, T(1.0 / max(gamma, 1e-3))));
}
