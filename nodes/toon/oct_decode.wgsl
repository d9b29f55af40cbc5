/// Octahedral Decode
///
/// Unpacks a direction from two numbers. Game models keep the outline's smoothed normal this way, in
/// tangent space, in their second UV set.
/// @keywords octahedron, unpack normal, smooth normal, uv2, outline
/// @zh 八面体解码, 法线解包, 平滑法线, 描边法线
/// @zh-help 从两个数还原出一个方向。游戏模型用这种方式，把描边用的平滑法线以切线空间存在第二套 UV 中。
/// @ja 八面体デコード, 法線の展開, スムーズ法線, 輪郭線, はちめんたい
/// @ja-help 2つの数値から方向を復元します。ゲームのモデルは、輪郭線用のスムーズ法線をこの形で、接空間で第2 UV に持っています。
fn oct_decode(
    /// The packed direction, each part from -1 to 1.
    /// @default geometry.uv2
    /// @range -1 1
    encoded: vec2f,
) -> vec3f {
    let z = 1.0 - abs(encoded.x) - abs(encoded.y);
    let fold = max(-z, 0.0);
    return safe_normalize(vec3f(encoded + select(vec2f(fold), vec2f(-fold), encoded >= vec2f(0.0)), z));
}
