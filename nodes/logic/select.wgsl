/// Select
///
/// Picks one of two values, pixel by pixel. To turn a whole feature off, use Switch.
/// @keywords branch, if, else, ternary, choose, condition
/// @zh 条件选择, 分支, 如果, 判断
/// @zh-help 逐像素地从两个值中选出一个。要关闭整个功能，请用「开关」。
/// @ja 条件で選択, 分岐, ブランチ, ぶんき, せんたく
/// @ja-help ピクセルごとに2つの値から1つを選びます。機能をまるごと切るには「スイッチ」を使ってください。
fn select(
    /// Which value is picked.
    /// @default true
    condition: bool,
    /// The result where the condition holds.
    /// @default 1
    if_true: T,
    /// The result elsewhere.
    /// @default 0
    if_false: T,
) -> T {
    return select(if_false, if_true, condition);
}
