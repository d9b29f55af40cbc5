/// Flat Normal
///
/// The way that the triangle itself faces, in world space, for a faceted look.
/// @keywords true normal, face normal, flat shading, low poly, faceted
/// @zh 平面法线, 面法线, 真实法线, 平直着色, 低多边形
/// @zh-help 三角面本身在世界空间中的朝向，用于棱角分明的效果。
/// @ja フラット法線, 面法線, フラットシェード, ローポリ, ほうせん
/// @ja-help 三角形そのもののワールド空間での向きです。カクカクした見た目に使います。
fn flat_normal() -> vec3f {
    let facet = safe_normalize(cross(dpdy(geometry.position), dpdx(geometry.position)));
    return select(facet, -facet, dot(facet, geometry.view) < 0.0);
}
