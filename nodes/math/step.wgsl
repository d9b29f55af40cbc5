/// Step
///
/// A hard cut: 1 where X has reached the edge, 0 below it.
/// @keywords threshold, greater than, cutoff, hard edge, math
/// @zh 阶跃, 步进, 阈值, 二值化, 硬边, 数学
/// @zh-help 硬切分：X 达到边界时为 1，低于边界时为 0。
/// @ja ステップ, しきい値, 2値化, 数式, にちか
/// @ja-help はっきり切り分けます。X が境界以上なら 1、それより下なら 0 です。
fn step(
    /// Where the cut is.
    /// @default 0.5
    /// @range 0 1
    edge: T,
    /// The value to cut.
    /// @default 0.5
    /// @range 0 1
    x: T,
) -> T {
    return step(edge, x);
}
