struct Swizzled {
    /// The first two, as for a UV.
    xy: vec2f,
    /// The first three, as for a direction or colour.
    xyz: vec3f,
    /// All four.
    xyzw: vec4f,
}

/// Swizzle
///
/// Reorders, repeats or drops the components of a vector or colour. Components that it lacks are 0.
/// @keywords shuffle, reorder channels, component mask, channel mask, xy, xz, convert
/// @zh 分量重排, 通道重排, 分量遮罩, 通道遮罩, 调换
/// @zh-help 重排、重复或丢弃向量或颜色的分量。缺少的分量为 0。
/// @ja スウィズル, 成分の並べ替え, コンポーネントマスク, チャンネル入れ替え, ならべかえ
/// @ja-help ベクトルや色の成分を並べ替えたり、繰り返したり、捨てたりします。ない成分は 0 になります。
fn swizzle(
    /// The vector or colour.
    vector: T,
    /// What the first component takes.
    /// @options x, y, z, w, zero, one
    /// @default x
    x: i32,
    /// What the second takes.
    /// @options x, y, z, w, zero, one
    /// @default y
    y: i32,
    /// What the third takes.
    /// @options x, y, z, w, zero, one
    /// @default z
    z: i32,
    /// What the fourth takes.
    /// @options x, y, z, w, zero, one
    /// @default w
    w: i32,
) -> Swizzled {
    let given = pad<T>(vector);
    let choices = array(given.x, given.y, given.z, given.w, 0.0, 1.0);
    let picks = clamp(vec4i(x, y, z, w), vec4i(0), vec4i(5));
    let taken = vec4f(choices[picks.x], choices[picks.y], choices[picks.z], choices[picks.w]);
    return Swizzled(taken.xy, taken.xyz, taken);
}
