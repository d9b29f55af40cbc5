// How the inputs of the output nodes become positions and pixels.

fn place_surface(point: Varyings, offset: vec3f) -> Varyings {
    var placed = point;
    placed.position += offset;
    placed.pixel = camera.view_projection * vec4f(placed.position, 1.0);
    return placed;
}

// `space` is 0 for the games' world width, 1 for pixels and 2 for metres.
fn place_outline(point: Varyings, given_width: f32, space: i32, thinning: f32, z_offset: f32, normal: vec3f, offset: vec3f) -> Varyings {
    let width = given_width * outline_scale;
    let orthographic = camera.orthographic > 0.5;
    let reach = select(saturate(geometry.depth) * camera.fov, 50.0 * saturate(camera.half_height), orthographic);
    let metres = select(select(width * reach * 0.00005, width, space == 2), 0.0, space == 1);
    var placed = place_surface(point, offset + safe_normalize(normal) * metres);

    // The way that the normal points on screen, measured in pixels so that the aspect drops out.
    let along = camera.view_projection * vec4f(normal, 0.0);
    let direction = safe_normalize(vec3f((along.xy * placed.pixel.w - placed.pixel.xy * along.w) * camera.size, 0.0)).xy;
    let pixels = select(0.0, width * pixel_scale(), space == 1) * mix(1.0, 1.0 / max(placed.pixel.w, 1e-6), thinning);

    // A thinner line would fall between the samples and break up, so it is widened to this and faded instead.
    let thinnest = 1.4;
    let half_height = select(geometry.depth * tan(radians(0.5 * camera.fov)), camera.half_height, orthographic);
    let true_width = pixels + metres * 0.5 * camera.size.y / max(half_height, 1e-6);
    placed.line_coverage = select(1.0, min(true_width / thinnest, 1.0), part.fades_lines > 0.5 && true_width >= 0.0);
    let push = direction * (pixels + thinnest * (1.0 - placed.line_coverage)) * 2.0 / camera.size * placed.pixel.w;

    let behind = camera.view_projection * vec4f(placed.position - geometry.view * z_offset, 1.0);
    placed.pixel = vec4f(placed.pixel.xy + push, behind.z / behind.w * placed.pixel.w, placed.pixel.w);
    return placed;
}

fn finish_pixel(color: vec3f, alpha: f32, clip: f32) -> vec4f {
    let coverage = saturate(alpha);
    let turned_away = part.front_only > 0.5 && dot(head.forward, geometry.view) <= 0.0;
    if coverage < max(clip, part.keep_from) || coverage >= part.keep_below || turned_away {
        discard;
    }
    return vec4f(color, max(coverage, part.opaque));
}

fn finish_line(color: vec3f, alpha: f32, clip: f32, line_coverage: f32) -> vec4f {
    if line_coverage <= 0.0 {
        discard;
    }
    return finish_pixel(color, alpha, clip) * vec4f(1.0, 1.0, 1.0, min(line_coverage, 1.0));
}

// The depth pre-pass keeps the red channel, the normals pre-pass the other three, and the shadow pass none.
fn finish_depth(alpha: f32, clip: f32) -> vec4f {
    return vec4f(finish_pixel(vec3f(geometry.depth, to_view(geometry.normal).xy), alpha, clip).rgb, part.id);
}

// Hair over the eyes turns solid as the head turns away, so that nothing shows through from behind.
fn see_through_alpha(alpha: f32) -> f32 {
    return mix(1.0, alpha, saturate(dot(head.forward, geometry.view)));
}
