/// Angel Ring
///
/// The jagged halo of shine on anime hair: 1 on it, 0 elsewhere. It is laid round the head, so it needs
/// no special UVs.
/// @keywords hair highlight, tenshi no wa, halo, hair shine, hair band
/// @zh 天使环, 头发高光, 天使轮, 光环, 发丝高光
/// @zh-help 动漫头发上锯齿状的光环：环上为 1，其余为 0。它环绕头部生成，因此不需要特殊的 UV。
/// @ja 天使の輪, エンジェルリング, 髪のハイライト, 髪のツヤ, てんしのわ
/// @ja-help アニメの髪にある、ギザギザしたツヤの輪です。輪の上は 1、それ以外は 0 です。頭の周りに配置されるので、専用の UV は要りません。
fn angel_ring(
    /// Where it lies, from under the chin at -1 to the crown at 1.
    /// @default 0.5
    /// @range -1 1
    height: f32,
    /// How thick it is.
    /// @default 0.06
    /// @range 0 0.5
    width: f32,
    /// How many teeth there are, all the way round.
    /// @default 90
    /// @range 1 200
    strands: i32,
    /// How long the teeth are.
    /// @default 0.12
    /// @range 0 0.5
    jaggedness: f32,
    /// How far it slides up and down with the eye.
    /// @default 0.4
    /// @range 0 1
    follow_view: f32,
    /// How far its edge is blurred, to either side.
    /// @default 0.003
    /// @range 0 0.2
    softness: f32,
    /// Where the point is.
    /// @default geometry.position
    position: vec3f,
    /// Toward the eye.
    /// @default geometry.view
    view: vec3f,
) -> f32 {
    let outward = safe_normalize(position - head.center);
    let turn = node::atan2<f32>(dot(outward, head.right), dot(outward, head.forward)) / (2.0 * PI) + 0.5;
    let around = turn * f32(strands);
    let teeth = node::white_noise(vec2f(around, 0.0), 1.0, 0.0).color.xy * (1.0 - abs(2.0 * fract(around) - 1.0)) * jaggedness;
    let above = dot(outward, head.up) - height - follow_view * dot(view, head.up);
    // It tapers to nothing toward the sides of the head.
    let taper = smoothstep(0.2, 0.75, dot(outward, view));
    let inside = min((0.5 * width + 0.6 * teeth.x) * taper - above, (0.5 * width + teeth.y) * taper + above);
    return node::crisp_step(0.0, inside, softness) * saturate(10.0 * taper) * saturate(100.0 * (width + jaggedness));
}
