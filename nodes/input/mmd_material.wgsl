struct MmdValues {
    /// The colour that the light multiplies.
    diffuse: Color,
    /// The colour that is added whatever the light.
    ambient: Color,
    /// The colour of the highlight.
    specular: Color,
    /// The higher, the tighter the highlight.
    shininess: f32,
    /// The outline's width, where 1 is usual.
    edge_size: f32,
    /// The outline's opacity.
    edge_alpha: f32,
    /// 1 when the part is from a PMX or a PMD.
    is_mmd: f32,
}

/// MMD Material
///
/// A PMX or PMD material's own values. The colours are sRGB, as MMD uses them. A part of any other model gets values
/// that show its texture as it is painted.
/// @keywords pmx, pmd, mikumikudance, diffuse, ambient, specular, edge
/// @zh MMD 材质, PMX材质, 扩散色, 环境色, 反射色
/// @zh-help PMX 或 PMD 材质自身的数值。颜色与 MMD 一样为 sRGB。其他模型的部件会得到能让纹理按原样显示的数值。
/// @ja MMD マテリアル, 材質, 拡散色, 環境色, 反射色, ざいしつ
/// @ja-help PMX・PMD の材質が持つ値です。色は MMD と同じく sRGB です。ほかのモデルのパーツには、テクスチャが描かれたとおりに見える値が入ります。
fn mmd_material() -> MmdValues {
    let own = part.is_mmd;
    return MmdValues(
        mix(vec3f(1.0), part.mmd_diffuse, own),
        mix(vec3f(0.4), part.mmd_ambient, own),
        part.mmd_specular,
        max(part.mmd_shininess, 1.0),
        mix(1.0, part.mmd_edge_size, own),
        mix(1.0, part.mmd_edge_alpha, own),
        own,
    );
}
