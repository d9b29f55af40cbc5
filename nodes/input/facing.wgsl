struct Facing {
    /// True on the outside of the surface.
    front: bool,
    /// True on the inside.
    back: bool,
    /// 1 on the outside, -1 on the inside.
    sign: f32,
}

/// Facing
///
/// Which side of the surface is seen. Use it to give a garment a lining.
/// @keywords is front face, backfacing, two sided, double sided, vface, lining
/// @zh 正反面, 面朝向, 背面, 双面, 内衬
/// @zh-help 看到的是表面的哪一面。可用来给衣服加上内衬。
/// @ja 面の表裏, 裏面, 両面, 裏地, うらめん
/// @ja-help 面のどちら側が見えているかを示します。服に裏地を付けるのに使えます。
fn facing() -> Facing {
    return Facing(screen.front, !screen.front, select(-1.0, 1.0, screen.front));
}
