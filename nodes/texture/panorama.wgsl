/// Panorama
///
/// Reads a picture of the whole surroundings in a direction. Left alone, it reflects the picture as
/// chrome would.
/// @keywords environment texture, equirectangular, latlong, reflection, sample cubemap, skybox
/// @zh 全景图, 环境纹理, 环境贴图, 反射, 天空盒
/// @zh-help 按方向读取一张包含整个周围环境的图片。不作设置时，会像镀铬表面那样反射图片。
/// @ja パノラマ, 環境テクスチャ, 映り込み, スカイボックス, かんきょう
/// @ja-help 周囲全体の絵を、ある方向で読みます。そのままだと、クロムのように絵を映り込ませます。
fn panorama(
    /// An equirectangular picture, with +Z in its middle.
    /// @default {"gradient": [[[0, 0.08, 0.06, 0.05]], [[0, 0.3, 0.22, 0.16]], [[0, 1, 0.95, 0.85]], [[0, 0.2, 0.4, 0.9]]]}
    texture: Texture,
    /// The way to look.
    /// @default reflect(-geometry.view, geometry.normal)
    direction: vec3f,
    /// The mip level. Higher is blurrier, as on a rough surface.
    /// @range 0 12
    level: f32,
) -> Color {
    let around = node::atan2<f32>(direction.x, direction.z) / (2.0 * PI);
    let down = node::acos<f32>(safe_normalize(direction).y) / PI;
    // Stopping at the middle of the last row keeps one pole from bleeding into the other.
    let margin = min(0.5 * exp2(level) / f32(textureDimensions(texture).y), 0.5);
    return sample_level(texture, vec2f(0.5 - around, clamp(down, margin, 1.0 - margin)), level).rgb;
}
