// From the linear HDR picture to sRGB: bloom, exposure, tone curve, grade and the NaN view.

struct Finish {
    bloom: f32,
    threshold: f32,
    curve: f32, // 0 none, 1 soft, 2 Gran Turismo, 3 ACES, 4 PBR Neutral
    show_nan: f32,
    exposure: vec3f, // a factor, with the temperature in it
    premultiplied: f32,
    lift: vec3f,
    contrast: f32,
    gamma: vec3f,
    saturation: f32,
    gain: vec3f,
    has_lut: f32,
    background: vec3f,
    is_opaque: f32, // 1 when the picture was cleared to `background`
}

@group(0) @binding(0) var<uniform> finish: Finish;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var glow: texture_2d<f32>;
@group(0) @binding(3) var lut: texture_2d<f32>;
@group(0) @binding(4) var bilinear: sampler;

struct Corner {
    @builtin(position) pixel: vec4f,
    @location(0) uv: vec2f,
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> Corner {
    let uv = 2.0 * vec2f(f32(index & 1u), f32(index >> 1u));
    return Corner(vec4f(vec2f(2.0, -2.0) * uv + vec2f(-1.0, 1.0), 0.0, 1.0), uv);
}

// By the bits, since a compiler may assume that no float is NaN.
fn magnitude_bits(color: vec4f) -> vec4u {
    return bitcast<vec4u>(color) & vec4u(0x7fffffffu);
}

fn finite(color: vec4f) -> vec4f {
    return clamp(select(color, vec4f(0.0), magnitude_bits(color) > vec4u(0x7f800000u)), vec4f(0.0), vec4f(64.0));
}

fn peak_of(color: vec3f) -> f32 {
    return max(color.r, max(color.g, color.b));
}

@fragment
fn copy(corner: Corner) -> @location(0) vec4f {
    return textureLoad(source, vec2i(corner.pixel.xy), 0);
}

// What exceeds the threshold, at half size.
@fragment
fn bright(corner: Corner) -> @location(0) vec4f {
    var sum = vec3f(0.0);
    for (var tap = 0; tap < 4; tap++) {
        let pixel = min(2 * vec2i(corner.pixel.xy) + vec2i(tap & 1, tap >> 1u), vec2i(textureDimensions(source)) - 1);
        let color = finite(textureLoad(source, pixel, 0)).rgb;
        let peak = peak_of(color);
        sum += color * max(peak - finish.threshold, 0.0) / max(peak, 1e-4);
    }
    return vec4f(sum / 4.0, 1.0);
}

// A tent filter, for going down the pyramid and for adding each level to the one above.
@fragment
fn blur(corner: Corner) -> @location(0) vec4f {
    let reach = 0.75 / vec2f(textureDimensions(source));
    let across = vec2f(reach.x, -reach.y);
    return 0.25 * (textureSampleLevel(source, bilinear, corner.uv + reach, 0.0) + textureSampleLevel(source, bilinear, corner.uv - reach, 0.0)
        + textureSampleLevel(source, bilinear, corner.uv + across, 0.0) + textureSampleLevel(source, bilinear, corner.uv - across, 0.0));
}

// Leaves everything up to 1 alone. Brighter colours keep their hue and go toward white.
fn soft_curve(color: vec3f) -> vec3f {
    let peak = max(1.0, peak_of(color));
    return mix(vec3f(1.0), color / peak, 2.0 / (1.0 + peak));
}

// Uchimura's curve of 2017 at its usual values: a toe below 0.22, a straight part, and a shoulder from 0.532.
fn gran_turismo_curve(color: vec3f) -> vec3f {
    let toe = 0.22 * pow(max(color / 0.22, vec3f(1e-10)), vec3f(1.33));
    let shoulder = 1.0 - 0.468 * exp((0.532 - color) / 0.468);
    return select(mix(toe, color, smoothstep(vec3f(0.0), vec3f(0.22), color)), shoulder, color > vec3f(0.532));
}

// Hill's fit of the ACES reference and sRGB output transforms. Dividing by 0.6 keeps middle grey about where it was.
fn aces_curve(color: vec3f) -> vec3f {
    let wide = color / 0.6 * mat3x3f(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
    let fitted = (wide * (wide + 0.0245786) - 0.000090537) / (wide * (0.983729 * wide + 0.4329510) + 0.238081);
    return fitted * mat3x3f(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
}

// Khronos PBR Neutral, by its specification.
fn pbr_neutral_curve(color: vec3f) -> vec3f {
    let least = min(min(color.r, min(color.g, color.b)), 0.08);
    let matt = color - (least - least * least / 0.16);
    let peak = max(peak_of(matt), 0.76);
    let compressed = 1.0 - 0.24 * 0.24 / (peak - 0.52);
    return mix(vec3f(compressed), matt * compressed / peak, 1.0 / (0.15 * (peak - compressed) + 1.0));
}

fn tone_mapped(color: vec3f) -> vec3f {
    switch i32(finish.curve) {
        case 1: { return soft_curve(color); }
        case 2: { return gran_turismo_curve(color); }
        case 3: { return aces_curve(color); }
        case 4: { return pbr_neutral_curve(color); }
        default: { return color; }
    }
}

fn to_srgb(linear: vec3f) -> vec3f {
    return select(1.055 * pow(linear, vec3f(1.0 / 2.4)) - 0.055, 12.92 * linear, linear <= vec3f(0.0031308));
}

// The LUT is a row of squares, one for each step of blue.
fn looked_up(color: vec3f) -> vec3f {
    let side = f32(textureDimensions(lut).y);
    let place = color * (side - 1.0);
    let square = min(floor(place.b), side - 2.0);
    let uv = (place.rg + 0.5 + vec2f(square * side, 0.0)) / vec2f(side * side, side);
    let next = uv + vec2f(1.0 / side, 0.0);
    return mix(textureSampleLevel(lut, bilinear, uv, 0.0), textureSampleLevel(lut, bilinear, next, 0.0), place.b - square).rgb;
}

// From linear light to the sRGB that is shown.
fn finished(light: vec3f) -> vec3f {
    var color = to_srgb(saturate(tone_mapped(light * finish.exposure)));
    color = mix(vec3f(0.5), color, finish.contrast);
    color = saturate(mix(vec3f(dot(color, vec3f(0.2126, 0.7152, 0.0722))), color, finish.saturation));
    color = saturate(finish.gain * (color + finish.lift * (1.0 - color)));
    if any(finish.gamma != vec3f(1.0)) {
        color = pow(max(color, vec3f(1e-10)), 1.0 / finish.gamma);
    }
    if finish.has_lut > 0.5 {
        color = looked_up(color);
    }
    return color;
}

@fragment
fn compose(corner: Corner) -> @location(0) vec4f {
    let stored = textureLoad(source, vec2i(corner.pixel.xy), 0);
    let bits = magnitude_bits(stored);
    // Some devices store infinity as the largest half float, 65504, and a mean of those may round a little lower.
    if finish.show_nan > 0.5 && any(bits >= vec4u(0x477f0000u)) {
        return select(vec4f(0.0, 1.0, 1.0, 1.0), vec4f(1.0, 0.0, 1.0, 1.0), any(bits > vec4u(0x7f800000u)));
    }
    let scene = finite(stored);
    let light = scene.rgb + finish.bloom * textureSampleLevel(glow, bilinear, corner.uv, 0.0).rgb;
    if finish.is_opaque > 0.5 {
        // A plain background is a colour that was asked for, so what the finish did to it is taken back.
        let correction = to_srgb(saturate(finish.background)) - finished(finish.background);
        return vec4f(finished(light) + saturate(1.0 - scene.a) * correction, 1.0);
    }
    // Light added over a transparent background needs some alpha to be seen at all.
    let alpha = saturate(max(scene.a, peak_of(light)));
    let shown = finished(light / max(alpha, 1e-6)) * f32(alpha > 0.0);
    return vec4f(shown * select(1.0, alpha, finish.premultiplied > 0.5), alpha);
}
