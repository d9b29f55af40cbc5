/// Tiling and Offset
///
/// Repeats and slides a texture.
/// @keywords tiling and offset, mapping, scale uv, repeat, texture transform, st
/// @zh 平铺与偏移, 映射, 缩放UV, 重复, 纹理变换
/// @zh-help 重复并平移纹理。
/// @ja タイリング/オフセット, マッピング, UVスケール, 繰り返し, くりかえし
/// @ja-help テクスチャを繰り返し、ずらします。
fn tiling_offset(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How many times the texture repeats across and down.
    /// @default [1, 1]
    tiling: vec2f,
    /// Added after the tiling.
    offset: vec2f,
) -> vec2f {
    return uv * tiling + offset;
}
