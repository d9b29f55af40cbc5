struct Frame {
    axes: mat3x3f,
    origin: vec3f,
    scale: f32,
}

// Where a space lies in the world.
fn frame(space: i32) -> Frame {
    let placed = part.transform;
    let scale = max(length(placed[0].xyz), 1e-12);
    let frames = array(
        Frame(mat3x3f(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0), vec3f(0.0), 1.0),
        Frame(mat3x3f(placed[0].xyz, placed[1].xyz, placed[2].xyz) * (1.0 / scale), placed[3].xyz, scale),
        Frame(transpose(mat3x3f(camera.view[0].xyz, camera.view[1].xyz, camera.view[2].xyz)), camera.position, 1.0),
        Frame(mat3x3f(geometry.tangent, geometry.bitangent, geometry.normal), geometry.position, 1.0),
        Frame(mat3x3f(-head.right, head.up, head.forward), head.center, 1.0),
    );
    return frames[clamp(space, 0, 4)];
}

/// Transform
///
/// Carries a direction or a position from one space to another. In view space X is right, Y up and Z
/// toward the eye. Head space is centred on the head, with Y to the crown and Z the way that the face
/// looks.
/// @keywords vector transform, space conversion, world to view, object to world, tangent to world, local
/// @zh 空间变换, 矢量变换, 坐标转换, 世界转视图, 物体转世界
/// @zh-help 把方向或位置从一个空间转换到另一个空间。在视角空间中，X 向右，Y 向上，Z 指向眼睛。头部空间以头部为中心，Y 指向头顶，Z 是面部的朝向。
/// @ja 空間変換, ベクトル変換, 座標変換, トランスフォーム, へんかん
/// @ja-help 方向や位置を、ある空間から別の空間へ移します。ビュー空間では X が右、Y が上、Z が視点の方向です。頭の空間は頭が中心で、Y が頭頂、Z が顔の向きです。
fn transform(
    /// The direction or position.
    /// @default geometry.normal
    vector: vec3f,
    /// The space that it is in.
    /// @options world, object, view, tangent, head
    /// @title From
    from_space: i32,
    /// The space that it is wanted in.
    /// @options world, object, view, tangent, head
    /// @title To
    /// @default view
    to_space: i32,
    /// A direction is only turned. A position is also moved and scaled.
    /// @options direction, position
    kind: i32,
) -> vec3f {
    let source = frame(from_space);
    let goal = frame(to_space);
    let direction = (source.axes * vector) * goal.axes;
    let position = (source.axes * vector * source.scale + source.origin - goal.origin) * goal.axes / goal.scale;
    return select(direction, position, kind == 1);
}
