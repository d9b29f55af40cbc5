/// Reflect
///
/// The way that a ray goes after bouncing off a surface. Left alone, what the eye sees in a mirror.
/// @keywords reflection vector, mirror, bounce, vector math
/// @zh 反射, 反射向量, 镜面, 矢量运算
/// @zh-help 光线从表面弹开后的方向。不作设置时，就是眼睛在镜中看到的方向。
/// @ja 反射, 反射ベクトル, リフレクション, ベクトル演算, はんしゃ
/// @ja-help 光線が面で跳ね返ったあとの向きです。そのままだと、鏡に映って見える方向になります。
fn reflect(
    /// The way that the ray travels, toward the surface.
    /// @default -geometry.view
    vector: vec3f,
    /// The way that the surface faces.
    /// @default geometry.normal
    normal: vec3f,
) -> vec3f {
    return reflect(vector, safe_normalize(normal));
}
