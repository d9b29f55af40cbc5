/// Switch
///
/// Turns a feature on or off. When Enabled is a fixed value or a parameter, an export leaves out the
/// side that is not taken.
/// @keywords keyword, toggle, static branch, feature, if
/// @builtin switch
/// @zh 开关, 切换, 静态开关, 关键字, 静态分支
/// @zh-help 开启或关闭某项功能。当「启用」是固定值或参数时，导出会省去未选用的一侧。
/// @ja スイッチ, 切り替え, トグル, 静的分岐, きりかえ
/// @ja-help 機能のオンとオフを切り替えます。「有効」が固定値かパラメーターのとき、エクスポートでは使われない側が省かれます。
fn switch(
    /// Which side is taken.
    /// @default true
    enabled: bool,
    /// The result while enabled.
    /// @default 1
    on: T,
    /// The result while not.
    off: T,
) -> T {}
