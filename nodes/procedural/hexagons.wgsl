struct Honeycomb {
    /// 1 in a cell, 0 on the lines.
    mask: f32,
    /// 0 on a cell's border, rising to 1 in its middle.
    edge: f32,
    /// A number from 0 to 1 that differs for each cell.
    random: f32,
}

/// Hexagons
///
/// A honeycomb.
/// @keywords hex grid, honeycomb, hex tiles, shield, sci-fi
/// @zh 六边形网格, 蜂窝, 蜂巢, 护盾
/// @zh-help 蜂窝图案。
/// @ja ハニカム, 六角形, 蜂の巣, ヘックス, ろっかくけい
/// @ja-help 蜂の巣の模様です。
fn hexagons(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many cells fit in one unit of UV.
    /// @default 8
    /// @range 0 100
    scale: f32,
    /// How wide the lines between cells are, as a share of a cell.
    /// @default 0.1
    /// @range 0 1
    gap: f32,
) -> Honeycomb {
    // The centres are two rectangular grids, one set in the gaps of the other.
    let spacing = vec2f(1.0, sqrt(3.0));
    let place = uv * scale;
    let even = floor(place / spacing + 0.5);
    let odd = floor(place / spacing) + 0.5;
    let cell = select(odd, even, distance(even * spacing, place) < distance(odd * spacing, place));
    let offset = abs(place - cell * spacing);
    let edge = 1.0 - max(2.0 * offset.x, dot(offset, spacing));
    let blur = max(1.4 * length(fwidth(place)), 1e-4);
    return Honeycomb(saturate((edge - gap) / blur + 0.5), edge, node::white_noise(cell, 2.0, 0.0).value);
}
