/// Eye Parallax
///
/// Sinks the iris into the eye, so that it shifts with the view as if behind a lens. Wire it into the
/// UV of Base Color.
/// @keywords iris depth, cornea, eye refraction, parallax mapping, pupil
/// @zh 眼睛视差, 虹膜深度, 角膜, 眼球折射, 瞳孔
/// @zh-help 让虹膜陷入眼内，像隔着透镜一样随视角移动。请连到「基础色」的 UV。
/// @ja 瞳の視差, パララックス, 虹彩, 目の屈折, ひとみ, しさ
/// @ja-help 虹彩を目の奥に沈め、レンズ越しのように視点に応じて動かします。「ベースカラー」の UV につないでください。
fn eye_parallax(
    /// The coordinates to change.
    /// @default geometry.uv
    uv: vec2f,
    /// How deep the middle of the iris lies, in UV.
    /// @default 0.1
    /// @range 0 0.5
    depth: f32,
    /// The middle of the iris on the texture.
    /// @default [0.5, 0.5]
    center: vec2f,
    /// The size of the iris, in UV. Outside it nothing moves.
    /// @default 0.5
    /// @range 0 1
    radius: f32,
    /// How strongly the lens bends the view. 1 does not at all.
    /// @title IOR
    /// @default 1.38
    /// @range 1 2
    ior: f32,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> vec2f {
    let bowl = saturate(1.0 - dot(uv - center, uv - center) / max(radius * radius, 1e-12));
    return node::parallax_uv(uv, depth * bowl, -node::refract(-view, geometry.normal, ior));
}
