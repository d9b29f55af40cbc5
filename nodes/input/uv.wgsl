/// UV
///
/// The model's texture coordinates. V runs down the image.
/// @keywords texture coordinate, texcoord, uv map, uv0
/// @zh UV, 纹理坐标, 贴图坐标, UV贴图
/// @zh-help 模型的纹理坐标。V 沿图像向下增大。
/// @ja UV, テクスチャ座標, UVマップ, ざひょう
/// @ja-help モデルのテクスチャ座標です。V は画像の下向きに増えます。
fn uv() -> vec2f {
    return geometry.uv;
}
