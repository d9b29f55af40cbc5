struct Masks {
    /// 1 on the face and all that lies on it: eyes, brows and blushes.
    face: f32,
    /// 1 there and on bare skin.
    skin: f32,
    /// 1 on the rest: clothes and hair.
    other: f32,
}

/// Face and Skin Masks
///
/// The three areas that most toon looks shade differently.
/// @keywords part role, is face, is skin, area, mask
/// @zh 面部与皮肤遮罩, 脸部遮罩, 角色类型, 区域, 蒙版
/// @zh-help 大多数卡通外观会分别着色的三个区域。
/// @ja 顔と肌のマスク, ロール, 領域, かお, はだ
/// @ja-help 多くのトゥーンのルックで塗り分ける3つの領域です。
fn toon_masks() -> Masks {
    let role = node::part_role();
    let face = role.face + role.eye + role.brow + role.overlay;
    return Masks(face, face + role.skin, role.body + role.hair);
}
