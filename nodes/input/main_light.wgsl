struct MainLight {
    /// Toward the light.
    direction: vec3f,
    /// The light's colour times its intensity.
    color: Color,
    /// How strong it is.
    intensity: f32,
}

/// Main Light
///
/// The sun: the light that is dragged in the preview.
/// @keywords main light direction, sun, directional, lamp, light color
/// @zh 主光源, 主灯光, 太阳, 平行光, 光照方向
/// @zh-help 太阳光，即在预览中拖动的那盏灯。
/// @ja メインライト, 太陽, 平行光源, ディレクショナルライト, たいよう
/// @ja-help 太陽です。プレビューでドラッグして動かすライトのことです。
fn main_light() -> MainLight {
    return MainLight(light.direction, light.color, light.intensity);
}
