struct Sample {
    /// Red, green and blue.
    color: Color,
    /// The fourth channel.
    alpha: f32,
}

/// Flow Texture
///
/// Makes an image stream along a direction that may differ from place to place, without ever stretching
/// far.
/// @keywords flow map, flowmap, water, liquid, advect, animate
/// @zh 流动纹理, 流向图, 流动贴图, 水流, 液体
/// @zh-help 让图像沿着各处可以不同的方向流动，而不会被过度拉伸。
/// @ja フローテクスチャ, フローマップ, 水流, 流れ, ながれ
/// @ja-help 場所ごとに違う向きへ画像を流します。大きく伸びてしまうことはありません。
fn flow_texture(
    /// What to read.
    /// @default map::base_color
    texture: Texture,
    /// Where to read it.
    /// @default geometry.uv
    uv: vec2f,
    /// How far the image travels in one cycle, in UV.
    /// @default [0.1, 0]
    flow: vec2f,
    /// The clock. One unit is one cycle.
    /// @default world.time
    time: f32,
) -> Sample {
    // Two copies slide half a cycle apart, and each jumps back while it is faded out.
    let phase = fract(vec2f(time, time + 0.5)) - 0.5;
    let first = sample_map(texture, uv - flow * phase.x);
    let second = sample_map(texture, uv - flow * phase.y);
    let texel = mix(first, second, 2.0 * abs(phase.x));
    return Sample(texel.rgb, texel.a);
}
