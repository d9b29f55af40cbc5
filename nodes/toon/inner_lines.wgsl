fn unpacked(seen: vec3f) -> vec3f {
    return vec3f(seen.xy, sqrt(saturate(1.0 - dot(seen.xy, seen.xy))));
}

// For the four samples: whether a line lies between the pixels at `before` and `after`.
fn crossings(before: vec2f, after: vec2f, step_size: f32, crease_cosine: f32, between_parts: bool) -> vec4f {
    let first = scene_depths(before);
    let second = scene_depths(after);
    // On a slope the next stretch on one side or the other rises as much, and at a step neither does.
    let rise = second - first;
    let jump = min(abs(rise - first + scene_depths(2.0 * before - after)), abs(rise + second - scene_depths(2.0 * after - before)));
    var crossed = vec4f(0.0);
    for (var index = 0; index < 4; index++) {
        let a = scene_normal(before, index);
        let b = scene_normal(after, index);
        let is_crease = dot(unpacked(a), unpacked(b)) < crease_cosine;
        let is_line = jump[index] > step_size || is_crease || (between_parts && a.z != b.z);
        // Id 0 is the background, which has the outline, and 1 is the face, whose lines are painted.
        crossed[index] = f32(is_line && min(a.z, b.z) > 0.0 && max(a.z, b.z) > 1.0);
    }
    return crossed;
}

/// Inner Lines
///
/// The lines that an outline misses: steps in depth, sharp creases, and the borders between parts. It is 1 on a line
/// and 0 elsewhere, so mix the colour toward an ink by it. Using it adds a pass that draws normals and part ids.
/// @keywords edge detection, crease, seam, line art, freestyle, sobel, screen space outline, id edge
/// @zh 内部线条, 内描边, 轮廓线, 边缘检测, 线稿, 折痕
/// @zh-help 描边画不到的线：深度突变、尖锐的折痕以及部件之间的交界。线上为 1，其余为 0，可用它把颜色混向线条颜色。使用它会增加一遍绘制法线和部件 ID 的渲染。
/// @ja 内側の線, 輪郭線, エッジ検出, 線画, 折り目, せんが
/// @ja-help 輪郭線では出ない線です。深度の段差、鋭い折り目、パーツの境目に引かれます。線の上は 1、それ以外は 0 なので、これで色を線の色へミックスしてください。使うと、法線とパーツ ID を描くパスが1つ増えます。
fn inner_lines(
    /// How thick the lines are, in pixels of a picture 1080 high. Under a pixel, they fade.
    /// @default 1.5
    /// @range 0 8
    width: f32,
    /// How large a step in depth makes a line, in metres.
    /// @default 0.008
    /// @range 0 0.2
    depth_step: f32,
    /// How sharp a fold makes a line, in degrees. At 180 none does.
    /// @default 50
    /// @range 0 180
    crease_angle: f32,
    /// Whether there is a line where two parts meet.
    /// @default true
    between_parts: bool,
) -> f32 {
    let pixels = max(width * pixel_scale(), 0.0);
    let reach = max(ceil(pixels), 1.0);
    let ahead = ceil(0.5 * reach);
    let crease_cosine = cos(radians(crease_angle)) - 1e-3;
    let across = crossings(vec2f(ahead - reach, 0.0), vec2f(ahead, 0.0), depth_step, crease_cosine, between_parts);
    let down = crossings(vec2f(0.0, ahead - reach), vec2f(0.0, ahead), depth_step, crease_cosine, between_parts);
    return dot(max(across, down), vec4f(0.25)) * pixels / reach;
}
