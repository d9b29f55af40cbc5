struct Components {
    /// The first component: red, or U.
    x: f32,
    /// The second: green, or V.
    y: f32,
    /// The third: blue.
    z: f32,
    /// The fourth.
    w: f32,
}

/// Split
///
/// Takes a vector or colour apart. Components that it lacks are 0.
/// @keywords separate xyz, separate color, separate rgb, break, channels
/// @zh 分离, 分离XYZ, 分离颜色, 拆分, 通道
/// @zh-help 把向量或颜色拆开。缺少的分量为 0。
/// @ja 成分の分離, XYZ分離, カラー分離, 分割, スプリット, ぶんり
/// @ja-help ベクトルや色を成分に分けます。ない成分は 0 になります。
fn split(
    /// The vector or colour.
    vector: T,
) -> Components {
    let all = pad<T>(vector);
    return Components(all.x, all.y, all.z, all.w);
}
