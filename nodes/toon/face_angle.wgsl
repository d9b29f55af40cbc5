struct Angle {
    /// 0 with the light in front, 1 with it behind, by the cosine.
    cosine: f32,
    /// The same, growing evenly with the angle.
    angle: f32,
    /// 1 when the light is on the character's right, where a face map is read mirrored.
    mirror: f32,
}

/// Face Angle
///
/// How far round the head the light has gone, whatever its height: the number that a face SDF map is
/// compared with.
/// @keywords sdf, face shadow, head, light angle
/// @zh 面部光照角度, 脸部阴影, SDF, 光源角度
/// @zh-help 光源绕头部转了多远，不考虑其高度。面部 SDF 贴图就是与这个数作比较。
/// @ja 顔のライト角度, 顔の影, SDF, 光の角度, かお
/// @ja-help 高さに関係なく、光が頭の周りをどれだけ回ったかを返します。顔の SDF マップと比べる数値です。
fn face_angle(
    /// Toward the light.
    /// @default light.direction
    light: vec3f,
    /// The way that the face looks.
    /// @default head.forward
    head_forward: vec3f,
    /// The character's own right.
    /// @default head.right
    head_right: vec3f,
) -> Angle {
    let level = vec2f(dot(light, head_forward), dot(light, head_right));
    let reach = length(level);
    let unit = select(vec2f(1.0, 0.0), level / max(reach, 1e-6), reach > 1e-6);
    return Angle(0.5 - 0.5 * unit.x, acos(clamp(unit.x, -1.0, 1.0)) / PI, f32(unit.y > 0.0));
}
