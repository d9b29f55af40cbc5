struct OwnValues {
    /// What the base map is multiplied by.
    tint: Color,
    /// What its alpha is multiplied by.
    alpha: f32,
    /// The alpha below which pixels are cut out, or 0.
    alpha_cutoff: f32,
    /// What the shade map is multiplied by.
    shade_tint: Color,
    /// What the emission map is multiplied by.
    emission_tint: Color,
    /// The colour of its rim light.
    rim_color: Color,
    /// How strongly its normal map is meant to be used.
    normal_strength: f32,
    /// 1 when it is meant to show its base colour alone, without light or shade.
    unlit: f32,
}

/// Material
///
/// The plain values that the model's file gives this part.
/// @keywords tint, base color factor, alpha cutoff, diffuse color, material properties, vrm, mmd, gltf
/// @zh 材质, 材质属性, 材质参数, 漫反射颜色
/// @zh-help 模型文件为这个部件给出的基本数值。
/// @ja マテリアル, 材質, 材質色, ざいしつ
/// @ja-help モデルのファイルがこのパーツに与えている基本の値です。
fn material() -> OwnValues {
    let base = part.base_color;
    return OwnValues(
        base.rgb, base.a, part.clip, part.shade_color, part.emission, part.rim_color, part.normal_scale, part.unlit,
    );
}
