/// To Integer
///
/// Turns a number into a whole number, for an input that counts or picks from a menu.
/// @keywords float to integer, int, cast, convert, index
/// @zh 转为整数, 浮点转整数, 类型转换, 取整
/// @zh-help 把一个数变成整数，用于计数或从菜单中选择的输入。
/// @ja 整数に変換, 整数化, 型変換, キャスト, せいすう
/// @ja-help 数値を整数にします。個数やメニューを指定する入力に使います。
fn to_integer(
    /// The number.
    x: f32,
    /// Which whole number is taken. Nearest takes halves up.
    /// @options nearest, down, up, toward_zero
    rounding: i32,
) -> i32 {
    let whole = vec4f(floor(x + 0.5), floor(x), ceil(x), trunc(x));
    return i32(whole[clamp(rounding, 0, 3)]);
}
