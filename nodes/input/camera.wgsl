struct CameraData {
    /// Where the camera is in the world.
    position: vec3f,
    /// The way that it looks.
    forward: vec3f,
    /// From the camera to the shaded point, in metres.
    distance: f32,
    /// The same, measured along the way that the camera looks.
    depth: f32,
    /// The vertical field of view, in degrees.
    fov: f32,
    /// True when there is no perspective.
    orthographic: bool,
    /// Half the height of an orthographic view, in metres.
    half_height: f32,
}

/// Camera
///
/// Where the picture is seen from, and how far away the shaded point is.
/// @keywords camera data, eye position, view distance, view z depth, fov, orthographic
/// @zh 相机, 摄像机, 摄影机, 相机数据, 视距, 视野
/// @zh-help 画面是从哪里看的，以及着色点离它有多远。
/// @ja カメラ, カメラデータ, 視点, 視野角, してん
/// @ja-help どこから見ているか、そして描画する点がどれだけ離れているかを示します。
fn camera() -> CameraData {
    let reach = distance(camera.position, geometry.position);
    let orthographic = camera.orthographic > 0.5;
    return CameraData(camera.position, camera.forward, reach, geometry.depth, camera.fov, orthographic, camera.half_height);
}
