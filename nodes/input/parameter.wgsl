/// Parameter
///
/// One of the look's named values. Parameters stay adjustable after export and can differ by part.
/// @keywords property, uniform, exposed, blackboard, variable
/// @builtin parameter
/// @zh 参数, 属性, 变量, 公开参数
/// @zh-help 外观中的一个命名数值。参数在导出后仍可调整，并且可以因部件而异。
/// @ja パラメーター, プロパティ, 変数, へんすう
/// @ja-help ルックが持つ名前付きの値の1つです。パラメーターはエクスポート後も調整でき、パーツごとに変えられます。
fn parameter(
    /// The parameter to read.
    /// @setting
    name: Text,
) -> Any {}
