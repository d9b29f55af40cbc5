struct Base {
    /// The painted colour.
    color: Color,
    /// The painted opacity.
    alpha: f32,
}

/// Base Color
///
/// The part's own colour: its base map times its material's tint.
/// @keywords albedo, diffuse, main texture, base map, base colour
/// @zh 基础色, 固有色, 底色, 反照率, 漫反射, 主贴图
/// @zh-help 部件自身的颜色：基础贴图乘以材质的染色。
/// @ja ベースカラー, 基本色, アルベド, ディフューズ, メインテクスチャ, きほんしょく
/// @ja-help パーツ自身の色です。ベースマップにマテリアルの色味を掛けたものです。
fn base_color(
    /// Where to read the map.
    /// @default geometry.uv
    uv: vec2f,
) -> Base {
    let color = part_color(uv);
    return Base(color.rgb, color.a);
}
