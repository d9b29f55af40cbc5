struct Bands {
    /// The deepest shade, on the side turned fully away.
    shadow_fade: f32,
    /// The shade next to it.
    shadow: f32,
    /// The far half of the light shade, and what lies in a cast shadow.
    shallow_fade: f32,
    /// The light shade next to the shadow's edge.
    shallow: f32,
    /// The thin, warm band on the shadow's edge.
    /// @title SSS
    sss: f32,
    /// The lit band next to it.
    front: f32,
    /// Full light.
    forward: f32,
}

/// Face Bands
///
/// The weights of Light Bands for a face, from its SDF map instead of its normals. Shadow and Shallow
/// are always 0.
/// @keywords zzz, sdf, face shadow, tones, sss
/// @zh 面部色带, 脸部阴影, 绝区零, SDF, 多阶
/// @zh-help 面部用的「光照色带」权重，取自 SDF 贴图而不是法线。「阴影」和「浅影」始终为 0。
/// @ja 顔のバンド, 顔の影, ゼンゼロ, SDF, 階調, かお
/// @ja-help 顔用の「ライトバンド」のウェイトを、法線ではなく SDF マップから求めます。「影」と「浅い陰」は常に 0 です。
fn face_bands(
    /// The face SDF's red.
    /// @title SDF
    /// @default 1.0 - geometry.uv.x
    /// @range 0 1
    sdf: f32,
    /// The face SDF's green. Above 0.5 it makes the edge crisp.
    /// @default 0.5
    /// @range 0 1
    sharpness: f32,
    /// How far round the head the light is: Face Angle's Angle.
    /// @default 0.5
    /// @range 0 1
    angle: f32,
    /// How wide the edges between bands are.
    /// @default 0.1
    /// @range 0 1
    smoothness: f32,
    /// A cast shadow: 1 lit, 0 shaded.
    /// @default 1
    /// @range 0 1
    shadow: f32,
) -> Bands {
    let edge = max(1e-5, mix(smoothness, 0.025, saturate(2.5 * (sharpness - 0.5))));
    let lead = 0.6 + (1.2 * sdf - 0.6) / (4.0 * edge + 1.0) - angle;
    let steps = lead / edge;
    let dark = saturate(1.0 - steps);
    let sss = saturate(min(2.0 - steps, steps));
    let forward = saturate(8.0 * lead - 16.0 * edge);
    let front = min(1.0 - forward, saturate(steps - 1.0));
    let open = saturate(2.0 * shadow);
    let shallow_fade = mix(sss + front + forward, dark, open);
    return Bands(dark * (1.0 - open), 0.0, shallow_fade, 0.0, sss * open, front * open, forward * open);
}
