/// Float
///
/// A fixed number, for several nodes to share.
/// @keywords value, constant, number, scalar, slider, vector 1
/// @zh 浮点数, 数值, 常量, 标量, 滑块
/// @zh-help 一个固定的数，可供多个节点共用。
/// @ja 数値, フロート, 定数, スカラー, すうち
/// @ja-help 複数のノードで共有できる固定の数値です。
fn float(
    /// The number.
    /// @default 0.5
    /// @range 0 1
    value: f32,
) -> f32 {
    return value;
}
