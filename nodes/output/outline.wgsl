/// Outline
///
/// Draws a line round the part with an enlarged, inside-out copy of it. Eyes, brows, overlays and
/// parts whose material says "no edge" get none. A line thinner than a pixel fades.
/// @keywords output, inverted hull, ink, line, edge, solidify, contour
/// @builtin outline
/// @zh 描边, 轮廓线, 勾线, 反向外壳, 法线外扩, 输出
/// @zh-help 用放大并内外翻转的副本在部件周围画线。眼睛、眉毛、叠加层以及材质设为「无描边」的部件不会画线。细于一个像素的线会变淡。
/// @ja 輪郭線, アウトライン, 背面法, エッジ, 出力, りんかくせん
/// @ja-help 拡大して裏返したコピーで、パーツの周りに線を描きます。目、眉、オーバーレイ、マテリアルが「エッジなし」のパーツには付きません。1ピクセルより細い線は薄くなります。
fn outline(
    /// The line's colour.
    /// @default [0.02, 0.015, 0.025]
    color: Color,
    /// How thick the line is, in the unit that Space chooses.
    /// @default 1
    /// @range 0 10
    /// @vertex
    width: f32,
    /// World keeps its size on screen up to a metre away and thins beyond. Screen is in pixels of a
    /// picture 1080 high. Metres is a plain distance.
    /// @options world, screen, metres
    /// @vertex
    space: i32,
    /// With Screen: 0 keeps the width at any distance, 1 thins it as if it were given for one metre.
    /// @range 0 1
    /// @vertex
    thinning: f32,
    /// Pushes the line away from the camera, in metres, which hides lines inside the face.
    /// @default 0.01
    /// @range 0 0.05
    /// @vertex
    z_offset: f32,
    /// The way that the copy grows. The smoothed normal keeps hard edges closed.
    /// @default geometry.smooth_normal
    /// @vertex
    normal: vec3f,
    /// Left alone, the Surface's alpha.
    /// @default part_alpha()
    /// @range 0 1
    /// @inherit
    alpha: f32,
    /// Left alone, the Surface's alpha clip.
    /// @title Alpha Clip
    /// @default part.clip
    /// @range 0 1
    /// @inherit
    clip: f32,
    /// Left alone, the Surface's vertex offset.
    /// @title Vertex Offset
    /// @vertex
    /// @inherit
    offset: vec3f,
    /// Whether a one-sided sheet that is seen from behind is filled with the line's colour, as MMD and VRM viewers do.
    /// @setting
    fills_sheets: bool,
) {}
