/// Face UV
///
/// Where the face maps are read: the UVs, or the head as seen from the front when its maps are
/// generated.
/// @keywords face projection, sdf uv, head uv, texture coordinate
/// @zh 面部 UV, 脸部UV, 面部投影, SDF UV
/// @zh-help 读取面部贴图的位置：通常是 UV；贴图为自动生成时，则是从正面看头部的投影。
/// @ja 顔の UV, フェイスUV, 顔の投影, かお
/// @ja-help 顔のマップを読む位置です。通常は UV で、マップが自動生成のときは頭を正面から見た投影になります。
fn face_uv() -> vec2f {
    return geometry.face_uv;
}
