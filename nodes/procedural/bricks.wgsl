struct Wall {
    /// 1 on a brick, 0 in a gap.
    mask: f32,
    /// A number from 0 to 1 that differs for each brick.
    random: f32,
}

/// Bricks
///
/// Rows of bricks with gaps between them.
/// @keywords brick texture, tiles, wall, masonry, planks
/// @zh 砖块, 砖墙纹理, 瓷砖, 墙壁, 木板
/// @zh-help 一排排带缝隙的砖块。
/// @ja レンガ, レンガテクスチャ, タイル, 壁, かべ
/// @ja-help 目地をはさんで並ぶレンガです。
fn bricks(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many bricks fit across and down.
    /// @default [5, 10]
    /// @range 1 64
    tiles: vec2f,
    /// How wide the gaps are, in UV.
    /// @default 0.01
    /// @range 0 0.1
    gap: f32,
    /// How far every second row is slid.
    /// @default 0.5
    /// @range 0 1
    stagger: f32,
) -> Wall {
    let tile = node::tile_uv(uv, tiles, stagger);
    let inside = (0.5 - abs(tile.uv - 0.5)) / max(abs(tiles), vec2f(1e-4)) - 0.5 * gap;
    let sides = saturate(inside / max(fwidth(uv), vec2f(1e-6)) + 0.5);
    return Wall(sides.x * sides.y, tile.random);
}
