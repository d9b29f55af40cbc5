struct TangentFrame {
    /// Toward the right of the texture.
    tangent: vec3f,
    /// Toward the top of the texture: along the strands, on most hair.
    bitangent: vec3f,
    /// Out of the surface.
    normal: vec3f,
}

/// Tangent Frame
///
/// The two directions that lie along the surface, following its UVs, and the normal, in world space.
/// @keywords tangent vector, bitangent vector, binormal, tbn, strand direction
/// @zh 切线坐标系, 切向, 副切线, 副法线, 发丝方向
/// @zh-help 顺着 UV 贴在表面上的两个方向以及法线，位于世界空间。
/// @ja 接線座標系, タンジェント, 従法線, バイノーマル, せっせん
/// @ja-help UV に従って面に沿う2つの方向と法線を、ワールド空間で返します。
fn tangent_frame() -> TangentFrame {
    return TangentFrame(geometry.tangent, geometry.bitangent, geometry.normal);
}
