struct ScreenData {
    /// From 0 at the top left to 1 at the bottom right.
    uv: vec2f,
    /// In pixels from the top left.
    pixel: vec2f,
    /// Like UV, but widened about the middle so that patterns are not stretched.
    square_uv: vec2f,
    /// The picture's width and height, in pixels.
    size: vec2f,
    /// Its width over its height.
    aspect: f32,
}

/// Screen
///
/// Where the shaded pixel is in the picture.
/// @keywords screen position, window, viewport, resolution, frag coord, aspect ratio
/// @zh 屏幕, 屏幕位置, 屏幕坐标, 视口, 分辨率
/// @zh-help 正在着色的像素在画面中的位置。
/// @ja スクリーン, 画面座標, ビューポート, 解像度, がめん
/// @ja-help 描画するピクセルの、画面内での位置です。
fn screen() -> ScreenData {
    let aspect = camera.size.x / max(camera.size.y, 1.0);
    let square = (screen.uv - 0.5) * vec2f(aspect, 1.0) + 0.5;
    return ScreenData(screen.uv, screen.pixel, square, camera.size, aspect);
}
