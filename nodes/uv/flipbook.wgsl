/// Flipbook
///
/// Picks one frame from a sheet of pictures, read like a page. Use it for expressions and hand-drawn
/// effects.
/// @keywords sprite sheet, atlas, frame animation, subuv, texture sheet
/// @zh 序列帧, 翻页动画, 精灵图, 图集, 帧动画
/// @zh-help 从一张按阅读顺序排列的图集中选出一帧。可用于表情和手绘特效。
/// @ja フリップブック, スプライトシート, 連番, パラパラ, れんばん
/// @ja-help ページを読む順に絵を並べたシートから、1コマを選びます。表情や手描きのエフェクトに使えます。
fn flipbook(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How many frames lie side by side.
    /// @default 4
    /// @range 1 16
    columns: i32,
    /// How many rows there are.
    /// @default 4
    /// @range 1 16
    rows: i32,
    /// Which frame, from 0 at the top left. After the last it starts again.
    /// @range 0 64
    frame: f32,
    /// How many frames it moves on each second.
    /// @range 0 60
    rate: f32,
) -> vec2f {
    let grid = max(vec2i(columns, rows), vec2i(1));
    let count = grid.x * grid.y;
    let index = i32(node::modulo<f32>(floor(frame + rate * world.time) + 0.5, f32(count)));
    return (uv + vec2f(f32(index % grid.x), f32(index / grid.x))) / vec2f(grid);
}
