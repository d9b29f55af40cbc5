struct Tiled {
    /// From 0 to 1 across each tile.
    uv: vec2f,
    /// The tile's column and row.
    cell: vec2f,
    /// A number from 0 to 1 that differs for each tile.
    random: f32,
}

/// Tile UV
///
/// Cuts the surface into tiles, each with UVs of its own, so that one shape becomes a pattern.
/// @keywords repeat, grid, cells, scatter, array, half drop
/// @zh 分格 UV, 平铺, 重复, 阵列, 网格
/// @zh-help 把表面切成格子，每格都有自己的 UV，让一个形状变成图案。
/// @ja UV タイル, 繰り返し, 敷き詰め, グリッド, くりかえし
/// @ja-help 面をタイルに分け、それぞれに UV を持たせます。1つの図形が模様になります。
fn tile_uv(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How many tiles fit across and down.
    /// @default [6, 6]
    /// @range 1 64
    tiles: vec2f,
    /// How far every second row is slid, as a share of a tile.
    /// @range 0 1
    stagger: f32,
) -> Tiled {
    let scaled = uv * tiles;
    let place = scaled + vec2f(stagger * 2.0 * fract(0.5 * floor(scaled.y)), 0.0);
    return Tiled(fract(place), floor(place), node::white_noise(place, 1.0, 0.0).value);
}
