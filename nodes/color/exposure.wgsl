/// Exposure
///
/// Brightens or darkens in camera stops. A colour pushed above 1 blooms.
/// @keywords intensity, hdr, ev, stops, glow
/// @zh 曝光, 强度, 曝光值, 辉光
/// @zh-help 按相机的曝光档数调亮或调暗。超过 1 的颜色会产生泛光。
/// @ja 露出, 露光, 強度, グロー, ろしゅつ
/// @ja-help カメラの段数で明るさを変えます。1 を超えた色にはブルームがかかります。
fn exposure(
    /// The colour to change.
    /// @default part_color(geometry.uv).rgb
    color: Color,
    /// Each one doubles the light.
    /// @range -8 8
    stops: f32,
) -> Color {
    return color * exp2(clamp(stops, -64.0, 64.0));
}
