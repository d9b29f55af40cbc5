/// Paint Bands
///
/// Gives each band of Light Bands or Face Bands a colour and sums them into the light that a point
/// gets. Forward is white. Under a dim light the four dark bands dim twice over, which keeps the contrast.
/// @keywords zzz, band colors, tones, shade colour, multi step
/// @zh 色带上色, 色带颜色, 阴影颜色, 多阶, 绝区零
/// @zh-help 给「光照色带」或「面部色带」的每条色带指定颜色，并相加得到该点所受的光。「前方」色带为白色。光线昏暗时，四条暗色带会加倍变暗，以保持对比。
/// @ja バンドの色付け, 影色, 多段影, ゼンゼロ, かげいろ
/// @ja-help 「ライトバンド」や「顔のバンド」の各バンドに色を付け、合計してその点が受ける光にします。「前方」は白です。光が弱いと暗い4つのバンドは二重に暗くなり、コントラストが保たれます。
fn paint_bands(
    /// The weight of the Shadow Fade band.
    /// @range 0 1
    shadow_fade: f32,
    /// The weight of the Shadow band.
    /// @range 0 1
    shadow: f32,
    /// The weight of the Shallow Fade band.
    /// @range 0 1
    shallow_fade: f32,
    /// The weight of the Shallow band.
    /// @default 1
    /// @range 0 1
    shallow: f32,
    /// The weight of the SSS band.
    /// @title SSS
    /// @range 0 1
    sss: f32,
    /// The weight of the Front band.
    /// @range 0 1
    front: f32,
    /// The weight of the Forward band.
    /// @range 0 1
    forward: f32,
    /// The colour of the Shadow Fade band.
    /// @default [0.3, 0.27, 0.45]
    shadow_fade_color: Color,
    /// The colour of the Shadow band.
    /// @default [0.38, 0.34, 0.52]
    shadow_color: Color,
    /// The colour of the Shallow Fade band.
    /// @default [0.5, 0.45, 0.62]
    shallow_fade_color: Color,
    /// The colour of the Shallow band.
    /// @default [0.62, 0.55, 0.68]
    shallow_color: Color,
    /// The colour of the SSS band.
    /// @title SSS Color
    /// @default [1, 0.7, 0.62]
    sss_color: Color,
    /// The colour of the Front band.
    /// @default [1, 0.94, 0.9]
    front_color: Color,
    /// The light's colour times its intensity.
    /// @default light.color
    light_color: Color,
) -> Color {
    let deep = shadow_fade * shadow_fade_color + shadow * shadow_color;
    let dark = deep + shallow_fade * shallow_fade_color + shallow * shallow_color;
    let bright = sss * sss_color + front * front_color + forward;
    let peak = max(light_color.r, max(light_color.g, light_color.b));
    return light_color * (bright + dark * min(peak, 1.0));
}
