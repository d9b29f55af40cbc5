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
