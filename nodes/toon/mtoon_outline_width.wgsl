/// MToon Outline Width
///
/// The outline width of the part's material in metres, whether it was given in metres or as a share of
/// the picture's height. Wire it to an Outline whose Space is Metres.
/// @keywords vrm, line width, world coordinates, screen coordinates
/// @zh MToon 描边宽度, 轮廓线, 线宽, 勾线, VRM
/// @zh-help 部件材质的描边宽度，无论原本以米还是以画面高度的比例给出，都换算为米。请连到「空间」设为「米」的「描边」。
/// @ja MToon 輪郭線の幅, アウトライン, 線の太さ, VRM, りんかくせん
/// @ja-help パーツのマテリアルの輪郭線の幅です。メートルで指定されていても画面の高さに対する割合でも、メートルで返します。「空間」を「メートル」にした「輪郭線」につないでください。
fn mtoon_outline_width(
    /// The width in the mode's unit.
    /// @default part.outline_width
    /// @range 0 0.05
    width: f32,
    /// 0 for no outline, 1 for metres, 2 for a share of the picture's height.
    /// @default part.outline_mode
    /// @range 0 2
    mode: f32,
    /// Multiplies the width: the green of the outline width map.
    /// @default 1
    /// @range 0 1
    mask: f32,
) -> f32 {
    let half_height = select(geometry.depth * tan(radians(0.5 * camera.fov)), camera.half_height, camera.orthographic > 0.5);
    return width * mask * select(step(0.5, mode), 2.0 * half_height, mode > 1.5);
}
