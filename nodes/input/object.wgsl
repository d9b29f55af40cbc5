struct Placement {
    /// The model's own zero point.
    origin: vec3f,
    /// How much it has been enlarged.
    scale: f32,
    /// Its own Y axis.
    up: vec3f,
    /// Its own Z axis: the way that the character faces.
    forward: vec3f,
}

/// Object
///
/// Where the model stands and how it is turned, in world space.
/// @keywords object info, origin, pivot, model matrix, object scale
/// @zh 物体, 对象, 物体信息, 原点, 轴心
/// @zh-help 模型在世界空间中的位置和朝向。
/// @ja オブジェクト, オブジェクト情報, 原点, ピボット, げんてん
/// @ja-help モデルの位置と向きを、ワールド空間で返します。
fn object() -> Placement {
    let placed = part.transform;
    return Placement(placed[3].xyz, length(placed[0].xyz), safe_normalize(placed[1].xyz), safe_normalize(placed[2].xyz));
}
