struct Roles {
    /// 1 on clothes and anything without another role.
    body: f32,
    /// 1 on bare skin other than the face.
    skin: f32,
    /// 1 on the face.
    face: f32,
    /// 1 on hair.
    hair: f32,
    /// 1 on the eyes.
    eye: f32,
    /// 1 on brows and lashes.
    brow: f32,
    /// 1 on blushes and other expression overlays.
    overlay: f32,
}

/// Part Role
///
/// Masks that tell the kinds of part apart, so that one graph can shade them all.
/// @keywords is face, is hair, material, area, mask
/// @zh 部件类型, 角色类型, 脸部遮罩, 头发遮罩, 区域
/// @zh-help 区分各类部件的遮罩，让一张节点图就能为所有部件着色。
/// @ja パーツのロール, 役割, 顔マスク, 髪マスク, やくわり
/// @ja-help パーツの種類を見分けるマスクです。1つのグラフですべてのパーツを塗り分けられます。
fn part_role() -> Roles {
    let role = i32(part.role);
    return Roles(f32(role == 0), f32(role == 1), f32(role == 2), f32(role == 3), f32(role == 4), f32(role == 5), f32(role == 6));
}
