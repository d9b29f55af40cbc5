/// Second UV
///
/// The model's second set of texture coordinates.
/// @keywords uv2, uv1, texcoord1, uv map, lightmap uv
/// @zh 第二套 UV, 2U, 纹理坐标, 追加UV
/// @zh-help 模型的第二套纹理坐标。
/// @ja 第2 UV, 追加UV, テクスチャ座標, ざひょう
/// @ja-help モデルの2つ目のテクスチャ座標です。
fn uv2() -> vec2f {
    return geometry.uv2;
}
