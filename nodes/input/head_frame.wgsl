struct HeadFrame {
    /// The middle of the head.
    center: vec3f,
    /// Its size, in metres.
    radius: f32,
    /// The way that the face looks.
    forward: vec3f,
    /// The character's own right.
    right: vec3f,
    /// Toward the crown.
    up: vec3f,
}

/// Head Frame
///
/// Where the character's head is and which way it is turned, in world space.
/// @keywords head bone, face direction, head forward, head right, head center
/// @zh 头部坐标系, 头骨骼, 面部朝向, 头部中心
/// @zh-help 角色头部在世界空间中的位置和朝向。
/// @ja 頭の座標系, 頭ボーン, 顔の向き, ヘッド, あたま
/// @ja-help キャラクターの頭の位置と向きを、ワールド空間で返します。
fn head_frame() -> HeadFrame {
    return HeadFrame(head.center, head.radius, head.forward, head.right, head.up);
}
