/// One Minus
///
/// 1 minus X: swaps the black and white of a mask.
/// @keywords invert, complement, flip, 1-x, math
/// @zh 一减, 1减, 反相, 反转遮罩, 数学
/// @zh-help 1 减 X：把遮罩的黑白对调。
/// @ja 1 マイナス, ワンマイナス, マスク反転, 数式, はんてん
/// @ja-help 1 引く X です。マスクの白と黒を入れ替えます。
fn one_minus(
    /// The value to turn over.
    /// @range 0 1
    x: T,
) -> T {
    return 1.0 - x;
}
