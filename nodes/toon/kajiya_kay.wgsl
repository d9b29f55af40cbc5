/// Kajiya-Kay
///
/// The band of light that runs across strands of hair. Add two, with different shifts, for a white
/// shine and a coloured one.
/// @keywords anisotropic, hair highlight, strand specular, angel ring, scheuermann
/// @zh Kajiya-Kay 高光, 各向异性, 头发高光, 天使环, 发丝
/// @zh-help 横跨发丝的那条亮带。用两个不同位移的相加，可得到一条白色高光和一条彩色高光。
/// @ja カジヤ・ケイ, 異方性, 髪のハイライト, 天使の輪, いほうせい
/// @ja-help 髪の毛の流れを横切る光の帯です。シフトの違う2つを足すと、白いツヤと色付きのツヤを作れます。
fn kajiya_kay(
    /// The way that the strands run.
    /// @default geometry.bitangent
    strand: vec3f,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
    /// Slides the band along the strands.
    /// @range -1 1
    shift: f32,
    /// The higher, the narrower the band.
    /// @default 60
    /// @range 1 512
    exponent: f32,
) -> f32 {
    let along = dot(safe_normalize(strand + shift * normal), safe_normalize(light + view));
    return smoothstep(-1.0, 0.0, along) * node::power<f32>(1.0 - along * along, 0.5 * exponent);
}
