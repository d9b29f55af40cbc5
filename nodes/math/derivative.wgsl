struct Change {
    /// The change toward the pixel on the right.
    across: f32,
    /// The change toward the pixel below.
    down: f32,
    /// The two added together, without their signs.
    width: f32,
}

/// Derivative
///
/// How much a value changes from this pixel to the next.
/// @keywords ddx, ddy, ddxy, fwidth, dpdx, dpdy, slope, edge detect
/// @zh 导数, 偏导, 微分, 斜率, 边缘检测
/// @zh-help 一个值从这个像素到下一个像素变化了多少。
/// @ja 微分, 偏微分, 傾き, エッジ検出, びぶん
/// @ja-help このピクセルから隣のピクセルまでに、値がどれだけ変わるかを返します。
fn derivative(
    /// The value to watch.
    /// @default geometry.uv.x
    x: f32,
) -> Change {
    return Change(dpdx(x), dpdy(x), fwidth(x));
}
