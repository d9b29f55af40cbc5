/// Cel Steps
///
/// Cuts smooth light into flat bands, from 0 in the darkest to 1 in the lightest.
/// @keywords n-step cel, toon bands, banding, quantize light, posterize, cel shading
/// @zh 赛璐璐色阶, 多阶阴影, 色阶化, 卡通分层, 色调分离
/// @zh-help 把平滑的光照切成几条平涂色带，最暗为 0，最亮为 1。
/// @ja セル階調, 多段影, 段階化, ポスタライズ, かいちょう
/// @ja-help なめらかな光を平らな帯に分けます。最も暗い帯が 0、最も明るい帯が 1 です。
fn cel_steps(
    /// How light the surface is. Left alone, Half Lambert.
    /// @default 0.5 * dot(geometry.normal, light.direction) + 0.5
    /// @range 0 1
    tone: f32,
    /// How many bands there are.
    /// @default 4
    /// @range 2 8
    steps: i32,
    /// Above 0 spreads the light further.
    /// @range -0.5 0.5
    offset: f32,
    /// How much of each band is spent blending into the next.
    /// @default 0.02
    /// @range 0 1
    softness: f32,
) -> f32 {
    let count = f32(max(steps, 2));
    let place = (tone + offset) * count;
    let reach = min(0.5 * softness + 0.7 * fwidth(place), 0.5);
    let border = floor(place + 0.5);
    return saturate((border - 1.0 + node::smoothstep<f32>(-reach, reach, place - border)) / (count - 1.0));
}
