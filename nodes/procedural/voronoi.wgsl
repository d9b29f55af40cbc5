struct Cells {
    /// To the nearest point, in cells.
    distance: f32,
    /// To the nearest border, in cells.
    edge: f32,
    /// A number from 0 to 1 that differs for each cell.
    random: f32,
    /// A colour that differs for each cell.
    color: Color,
    /// The UV of the cell's point.
    center: vec2f,
}

fn point_of(cell: vec2f, randomness: f32, seed: f32) -> vec2f {
    return cell + 0.5 + (node::white_noise(cell, 1.0, seed).color.xy - 0.5) * saturate(randomness);
}

/// Voronoi
///
/// Cells round scattered points, for scales, cracks, crystals and water.
/// @keywords worley, cellular, voronoi texture, cells, caustics, cracks
/// @zh 沃罗诺伊, 泰森多边形, 细胞噪声, 裂纹, 焦散
/// @zh-help 围绕散布的点形成的单元格，用于鳞片、裂纹、晶体和水面。
/// @ja ボロノイ, セルノイズ, ひび割れ, コースティクス, うろこ
/// @ja-help 散らばった点を囲むセルです。うろこ、ひび、結晶、水面に使えます。
fn voronoi(
    /// The coordinates to draw in.
    /// @default geometry.uv
    uv: vec2f,
    /// How many cells fit in one unit of UV.
    /// @default 8
    /// @range 0 100
    scale: f32,
    /// 0 puts the points on an even grid.
    /// @default 1
    /// @range 0 1
    randomness: f32,
    /// Each whole number gives another pattern.
    /// @range 0 100
    seed: f32,
) -> Cells {
    let place = uv * scale;
    var home = floor(place);
    var nearest = place + 9.0;
    for (var index = 0; index < 25; index++) {
        let cell = floor(place) + vec2f(f32(index % 5 - 2), f32(index / 5 - 2));
        let point = point_of(cell, randomness, seed);
        let closer = distance(point, place) < distance(nearest, place);
        home = select(home, cell, closer);
        nearest = select(nearest, point, closer);
    }
    var edge = 9.0;
    for (var index = 0; index < 25; index++) {
        let point = point_of(home + vec2f(f32(index % 5 - 2), f32(index / 5 - 2)), randomness, seed);
        let to_border = dot(0.5 * (point + nearest) - place, node::normalize<vec2f>(point - nearest));
        edge = select(min(edge, to_border), edge, index == 12);
    }
    let own = node::white_noise(home, 1.0, seed + 1000.0);
    return Cells(distance(nearest, place), edge, own.value, own.color, node::divide<vec2f>(nearest, vec2f(scale)));
}
