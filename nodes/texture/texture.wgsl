/// Texture
///
/// An image, one of the part's maps, or a gradient, for several nodes to share.
/// @keywords image, texture 2d asset, map, slot
/// @builtin forward
/// @zh 纹理, 图像, 贴图, 槽位, 纹理对象
/// @zh-help 一张图像、部件的某张贴图或一个渐变，可供多个节点共用。
/// @ja テクスチャ, 画像, マップ, スロット, がぞう
/// @ja-help 複数のノードで共有できる画像、パーツのマップ、またはグラデーションです。
fn texture(
    /// The texture to hand on.
    /// @default map::base_color
    texture: Texture,
) -> Texture {}
