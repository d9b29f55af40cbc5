/// Choose
///
/// Picks one of four values by number.
/// @keywords index switch, multiplexer, mux, case, enum, pick
/// @zh 按序号选择, 索引切换, 多路选择, 枚举
/// @zh-help 按序号从四个值中选出一个。
/// @ja 番号で選択, インデックススイッチ, 切り替え, せんたく
/// @ja-help 4つの値から番号で1つを選びます。
fn choose(
    /// Which value is picked, from 0. Beyond the ends, the nearest.
    /// @range 0 3
    index: i32,
    /// The result for 0.
    a: T,
    /// The result for 1.
    /// @default 1
    b: T,
    /// The result for 2.
    c: T,
    /// The result for 3.
    d: T,
) -> T {
    return select(select(a, b, index >= 1), select(c, d, index >= 3), index >= 2);
}
