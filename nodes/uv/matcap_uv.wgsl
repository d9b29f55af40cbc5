/// Matcap UV
///
/// Where a matcap is read: the normal as seen on screen. Draw shapes in it to paint your own
/// highlights.
/// @keywords sphere map uv, view normal, lit sphere, screen normal
/// @zh MatCap UV, 球面贴图UV, 视图法线, 屏幕法线
/// @zh-help 读取 MatCap 的位置，即屏幕上看到的法线。在其中画形状，就能绘制自己的高光。
/// @ja マットキャップ UV, スフィアUV, ビュー法線, ほうせん
/// @ja-help マットキャップを読む位置、つまり画面上で見た法線です。この中に図形を描くと、自分だけのハイライトを作れます。
fn matcap_uv(
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
) -> vec2f {
    return 0.5 + vec2f(0.5, -0.5) * to_view(normal).xy;
}
