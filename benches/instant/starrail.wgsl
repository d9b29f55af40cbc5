// The starrail body as one would write it by hand, on the export's bindings.
@fragment
fn by_hand(point: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f {
    let normal = normalize(point.normal) * select(-1.0, 1.0, front);
    let view = normalize(camera.position - point.position);
    let uv = point.uvs.xy;
    let painted = by_hand_base(point, uv);
    let base = painted.rgb * select(params.back_tint, params.front_tint, front);
    let map = textureSample(map_light_map, map_light_map_sampler, uv);

    let edge = 1.0 - map.g + params.shadow_center;
    let shade = map.r * smoothstep(-params.shadow_softness, params.shadow_softness, 0.5 * dot(normal, light.direction) + 0.5 - edge);
    let eighth = (i32(round((map.a + 0.0425) / 0.0625)) - 1) / 2;
    let row = min(select(eighth, (eighth + 4) & 7, (eighth & 1) == 1), 7);
    let paint = textureSample(map_paint, map_paint_sampler, uv);
    let pushed = mix(shade, step(0.5, paint.r), saturate((abs(paint.r - 128.0 / 255.0) - 0.001) / 0.495));
    let at = vec2f(mix(params.ramp_offset, 1.0, pushed), (7.75 - f32(row)) / 8.0);
    let cool = textureSampleLevel(map_cool_ramp, map_cool_ramp_sampler, at, 0.0).rgb;
    let ramp = mix(cool, textureSampleLevel(map_warm_ramp, map_warm_ramp_sampler, at, 0.0).rgb, 0.5 * light.direction.y + 0.5);
    let sun = mix(vec3f(dot(light.color, vec3f(0.3, 0.59, 0.11))), light.color, params.light_color_usage) * base * ramp;
    let sky = ambient_light(normal * (1.0 - params.ambient_flatten)) * params.ambient_usage
        * mix(1.0, map.r, params.ambient_occlusion_usage) * mix(vec3f(1.0), base, params.ambient_mix_base);

    let glint = pow(saturate(dot(normal, normalize(light.direction + view))), params.specular_exponent);
    let metal = saturate(1.0 - abs(map.a - 0.52) * 10.0);
    let specular = mix(vec3f(step(1.04 - glint, map.b) * params.specular_nonmetal), glint * map.b * params.specular_metal * base, metal);

    let fabric = textureSample(map_stockings, map_stockings_sampler, uv);
    let weave = textureSample(map_stockings_2, map_stockings_2_sampler, 20.0 * uv).b;
    let open = saturate((pow(saturate(dot(normal, view)), params.stockings_power) - 0.5 * params.stockings_hardness) / (1.0 - params.stockings_hardness));
    let sheer = mix(open * mix(1.0, weave, params.stockings_weave_usage), 1.0, fabric.g);
    let outer = mix(params.stockings_dark, params.stockings_transition, saturate(sheer / params.stockings_threshold));
    let tint = mix(outer, params.stockings_light, saturate((sheer - params.stockings_threshold) / (1.0 - params.stockings_threshold)));
    let lit = (sun + sky + paint.g * specular * light.color * params.specular_brightness) * mix(vec3f(1.0), tint, fabric.r);

    let depth = dot(point.position - camera.position, camera.forward);
    let shift = sign(to_view(normal).x) * params.rim_width * camera.size.x / (100.0 * (1.0 + depth));
    let pixel = vec2i(clamp(point.pixel.xy + vec2f(shift, 0.0), vec2f(0.0), camera.size - 1.0));
    let behind = vec4f(textureLoad(depth_texture, pixel, 0).r, textureLoad(depth_texture, pixel, 1).r, textureLoad(depth_texture, pixel, 2).r, textureLoad(depth_texture, pixel, 3).r);
    let rim = dot(saturate(behind - depth - params.rim_threshold), vec4f(0.25)) * light.color * params.rim_tint * params.rim_brightness / params.rim_fadeout;
    let color = by_hand_scene(lit + rim * mix(vec3f(1.0), lit, params.rim_mix_albedo), base, point, normal);
    return by_hand_finish(color, painted.a * params.alpha, select(2.0, part.clip, params.alpha >= params.alpha_clip));
}
