/// Smoothed Normal
///
/// The normal averaged across hard edges and seams, in world space. Outlines grow along it.
/// @keywords smooth normal, averaged normal, outline normal, soft normal
/// @zh 平滑法线, 平均法线, 描边法线, 平滑法向
/// @zh-help 跨硬边和接缝取平均后的法线，位于世界空间。描边沿着它向外扩张。
/// @ja スムーズ法線, 平均法線, 輪郭線用法線, ソフトノーマル, ほうせん
/// @ja-help ハードエッジや継ぎ目をまたいで平均した、ワールド空間の法線です。輪郭線はこの向きに広がります。
fn smooth_normal() -> vec3f {
    return geometry.smooth_normal;
}
