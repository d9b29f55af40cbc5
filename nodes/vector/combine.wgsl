struct Combined {
    /// The first two, as for a UV.
    xy: vec2f,
    /// The first three, as for a direction or colour.
    xyz: vec3f,
    /// All four.
    xyzw: vec4f,
}

/// Combine
///
/// Puts numbers together as a vector or colour.
/// @keywords combine xyz, combine color, combine rgb, append, make vector, join, merge
/// @zh 合并, 合并XYZ, 合并颜色, 组合, 追加向量
/// @zh-help 把几个数组合成向量或颜色。
/// @ja 成分の合成, XYZ合成, カラー合成, 結合, アペンド, ごうせい
/// @ja-help 数値をまとめてベクトルや色にします。
fn combine(
    /// The first component: red, or U.
    x: f32,
    /// The second: green, or V.
    y: f32,
    /// The third: blue.
    z: f32,
    /// The fourth.
    w: f32,
) -> Combined {
    return Combined(vec2f(x, y), vec3f(x, y, z), vec4f(x, y, z, w));
}
