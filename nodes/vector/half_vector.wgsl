/// Half Vector
///
/// The direction halfway between the light and the eye. A surface that faces it shows a highlight.
/// @keywords halfway, blinn, specular, h
/// @zh 半角向量, 半程向量, 半向量, 高光
/// @zh-help 位于光源方向和视线方向正中间的方向。朝向它的表面会出现高光。
/// @ja ハーフベクトル, 中間ベクトル, スペキュラー, ハイライト
/// @ja-help 光と視点のちょうど中間の方向です。これを向く面にハイライトが出ます。
fn half_vector(
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> vec3f {
    return safe_normalize(light + view);
}
