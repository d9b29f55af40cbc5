/// Boolean
///
/// A fixed yes or no.
/// @keywords bool, toggle, checkbox, constant, true, false
/// @zh 布尔值, 开关, 复选框, 真假
/// @zh-help 固定的「是」或「否」。
/// @ja ブール値, ブーリアン, トグル, 真偽, しんぎ
/// @ja-help 固定の「はい」か「いいえ」です。
fn boolean(
    /// On or off.
    /// @default true
    value: bool,
) -> bool {
    return value;
}
