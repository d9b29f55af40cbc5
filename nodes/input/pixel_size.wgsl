/// Pixel Size
///
/// How many metres some pixels cover at the shaded point. Use it to keep an offset the same size on
/// screen.
/// @keywords screen size, constant width, world units per pixel, distance scale
/// @zh 像素大小, 屏幕尺寸, 恒定宽度, 距离缩放
/// @zh-help 若干像素在着色点处相当于多少米。可用来让偏移在屏幕上保持同样大小。
/// @ja ピクセルサイズ, 画面上の大きさ, 一定幅, 画素, がそ
/// @ja-help 指定したピクセル数が、描画する点で何メートルにあたるかを返します。ずらす量を画面上で一定に保つのに使います。
fn pixel_size(
    /// A length in pixels of a picture 1080 high.
    /// @default 1
    /// @range 0 30
    pixels: f32,
) -> f32 {
    let half_height = select(geometry.depth * tan(radians(0.5 * camera.fov)), camera.half_height, camera.orthographic > 0.5);
    return pixels * half_height / 540.0;
}
