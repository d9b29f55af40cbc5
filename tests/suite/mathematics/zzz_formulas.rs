//! The formulas of `zzz`.

use glam::{Vec2, Vec3};

use super::comparison::Scene;
use super::formulas::{HEAD_FORWARD, HEAD_UP, average, face_angle, luminance, mix, sat, smoothstep};
use super::geometry::{Point, SIZE};

/// From the darkest to the brightest.
pub const BANDS: [&str; 7] = ["shadow fade", "shadow", "shallow fade", "shallow", "sss", "front", "forward"];

/// What the maps say of a point. The face has none of these maps.
#[derive(Default)]
struct Material {
    id: usize,
    normal: Vec3,
    bias: f32,
    metal: f32,
    smoothness: f32,
    specular_mask: f32,
    matcap_mask: f32,
}

impl Material {
    fn at(scene: &Scene, point: &Point) -> Self {
        if is_on_face(scene) {
            return Self { normal: point.normal, ..Self::default() };
        }
        let [light, first, second] = ["zzz_light", "zzz_data1", "zzz_data2"].map(|slot| scene.map(slot).rgb(point.uv));
        let slope = (2.0 * light.truncate() - 1.0) * scene.float("bump_scale") * scene.term("bump");
        Self {
            id: (4.0 - (5.0 * first.x).floor()).max(0.0) as usize,
            normal: point.out_of_tangent_space(slope.extend(sat(1.0 - slope.length_squared()).sqrt())),
            bias: 2.0 * (2.0 * light.z - 1.0) * scene.term("bias"),
            metal: scene.float("metallic") * first.y * scene.term("metal"),
            smoothness: scene.float("glossiness") * second.y,
            specular_mask: first.z,
            matcap_mask: second.z,
        }
    }

    /// The name of this material's own value of a parameter.
    fn own(&self, name: &str) -> String {
        format!("{name}_{}", self.id)
    }
}

fn is_on_face(scene: &Scene) -> bool {
    matches!(scene.role, "face" | "eye" | "brow")
}

pub fn surface(scene: &Scene, point: &Point) -> Vec3 {
    let (material, painted) = (Material::at(scene, point), scene.map("base_color").at(point.uv));
    let mut base = painted.truncate() * scene.vec3("tint");
    let (shadow, smoothness) = (screen_shadow(scene, point), scene.float("band_smoothness"));
    let mut bands = light_bands(material.normal.dot(point.light) + material.bias, smoothness, shadow);
    if scene.role == "face" {
        let turn = face_angle(point);
        let map = scene.map("face_sdf").at(point.uv.lerp(turn.uv, scene.term("mirror")));
        let face = face_bands(map.x, map.y * scene.term("sharpness"), turn.angle, smoothness, shadow);
        bands = std::array::from_fn(|band| mix(bands[band], face[band], map.w * scene.term("sdf")));
        base = base.lerp(outline(scene, point), nose_line(scene, point, painted.w) * scene.term("nose line"));
    } else if scene.is_on("matcap") && !is_on_face(scene) {
        base = matcap(scene, point, &material, base);
    }
    let lit = band_light(scene, point, &material, bands);
    let deep = base.lerp(shade_gamma(base, point.normal, material.normal, point.light), scene.term("gamma"));
    let diffuse = (0.96 * deep).lerp(Vec3::ZERO, material.metal);
    let specular = Vec3::splat(0.04).lerp(deep, material.metal);
    let shine = specular * highlight(scene, point, &material) * lit;
    let rim = rim_glow(scene, point, &material, shadow, [lit, diffuse, specular]) * depth_rim(scene, point);
    scene.ambient(material.normal) * deep * scene.float("ambient") * scene.term("ambient")
        + diffuse * lit
        + shine
        + (shine - 1.0).max(Vec3::ZERO)
        + rim * scene.term("rim")
}

pub fn outline(scene: &Scene, point: &Point) -> Vec3 {
    let by_id = Material::at(scene, point).own("outline_color");
    0.2 * scene.vec3(if scene.role == "face" { "face_outline_color" } else { &by_id })
}

fn screen_shadow(scene: &Scene, point: &Point) -> f32 {
    if !scene.is_on("screen_shadow") || scene.term("screen shadow") == 0.0 {
        return 1.0;
    }
    let share = scene.on_screen(point.light) * 0.05 * scene.float("screen_shadow_width") / point.depth;
    let step = scene.depth_step(point, share * SIZE.as_vec2());
    sat(50.0 * (step + scene.float("screen_shadow_threshold")) / scene.float("screen_shadow_fadeout"))
}

fn light_bands(attenuation: f32, smoothness: f32, shadow: f32) -> [f32; 7] {
    let (t, s) = (1.5 * attenuation, 1.5 * smoothness.clamp(1e-5, 0.66));
    let k = 1.0 - s;
    let r = [
        (t + 1.5) / k,
        (t + 0.5) / s + 0.5,
        t / k + 0.5,
        (t - 0.5) / s + 0.5,
        (t - 0.5) / s - 0.5,
        (t - 2.0) / k + 1.5,
    ];
    let w: [f32; 7] = std::array::from_fn(|band| match band {
        0 => sat(1.0 - r[0]),
        6 => sat(r[5]),
        _ => sat((1.0 - r[band]).min(r[band - 1])),
    });
    let (p, q, m) = (sat(2.0 * shadow), sat(2.0 * shadow - 1.0), sat((2.0 * shadow).min(2.0 - 2.0 * shadow)));
    let shallow_fade = w[2] * p + (1.0 - w[0] - w[1]) * (1.0 - p);
    [w[0], w[1], shallow_fade, w[3] * (m + q), w[4] * (m + q) + (w[5] + w[6]) * m, w[5] * q, w[6] * q]
}

fn face_bands(sdf: f32, sharpness: f32, angle: f32, smoothness: f32, shadow: f32) -> [f32; 7] {
    let s = mix(smoothness, 0.025, sat(2.5 * (sharpness - 0.5))).max(1e-5);
    let x = 0.6 + (1.2 * sdf - 0.6) / (4.0 * s + 1.0) - angle;
    let (d, e, g) = (sat(1.0 - x / s), sat(2.0 - x / s).min(sat(x / s)), sat(8.0 * x - 16.0 * s));
    let (f, p) = ((1.0 - g).min(sat(x / s - 1.0)), sat(2.0 * shadow));
    [d * (1.0 - p), 0.0, d * p + (e + f + g) * (1.0 - p), 0.0, e * p, f * p, g * p]
}

fn band_light(scene: &Scene, point: &Point, material: &Material, weights: [f32; 7]) -> Vec3 {
    let [shadow, shallow] = ["shadow_color", "shallow_color"].map(|name| {
        let color = scene.vec3(&material.own(name));
        (color / average(color)).lerp(color, sat(0.43725 * point.depth))
    });
    let (bright, dark) = (scene.light_color, scene.light_color * scene.light_color.max_element().min(1.0));
    let colors = [
        shadow * scene.vec3("shadow_fade_tint") * dark,
        shadow * scene.vec3("shadow_tint") * dark,
        shallow * scene.vec3("shallow_fade_tint") * dark,
        shallow * scene.vec3("shallow_tint") * dark,
        scene.vec3("sss_tint") * bright,
        scene.vec3("front_tint") * bright,
        bright,
    ];
    (0..7).map(|band| weights[band] * colors[band] * scene.term(BANDS[band])).sum()
}

fn nose_line(scene: &Scene, point: &Point, alpha: f32) -> f32 {
    let level = smoothstep(0.0, 0.75, sat(point.view.dot(HEAD_UP) + 0.85));
    let limit = mix(scene.float("nose_line_down"), scene.float("nose_line_level"), level);
    sat(smoothstep(0.0, 0.02, HEAD_FORWARD.dot(point.view) - limit * scene.term("nose limit")) - alpha)
}

fn matcap(scene: &Scene, point: &Point, material: &Material, base: Vec3) -> Vec3 {
    let mut place = scene.matcap_uv(material.normal);
    if scene.is_on(&material.own("matcap_refract")) && scene.term("refraction") > 0.0 {
        let tiled = scene.vec2("refract_tiling") * Vec2::new(point.uv.x, 1.0 - point.uv.y);
        place = (place * scene.float("refract_depth") + tiled + scene.vec2("refract_offset")).fract_gl();
    }
    let ball = scene.vec3(&material.own("matcap_tint")) * scene.map(&material.own("matcap_texture")).upward(place);
    let mode = scene.parameter(&material.own("matcap_mode")).as_str().unwrap();
    let burst = scene.float(&material.own("matcap_color_burst"));
    let alpha = sat(scene.float(&material.own("matcap_alpha_burst")) * material.matcap_mask)
        * scene.term(&format!("{mode} matcap"));
    match mode {
        "alpha" => base.lerp(ball * burst, alpha),
        "add" => base + alpha * ball * burst,
        _ => {
            let over = Vec3::splat(0.5).lerp(((ball - 0.5) * burst + ball).map(sat), alpha);
            Vec3::select(base.cmplt(Vec3::splat(0.5)), 2.0 * base * over, 1.0 - 2.0 * (1.0 - base) * (1.0 - over))
        }
    }
}

fn shade_gamma(color: Vec3, normal: Vec3, pixel_normal: Vec3, light: Vec3) -> Vec3 {
    let (facing, pixel_facing) = (normal.dot(light), pixel_normal.dot(light));
    let open = (2.0 * sat(1.0 - 3.0 * (facing - pixel_facing))).powf(1.5).min(1.0);
    let t = ((0.5 * pixel_facing + 0.5) * open + sat(pixel_facing)) / 2.0;
    let gamma = mix(0.2875 * luminance(color) + 1.4375, 1.0, t);
    let deep = (color / color.max_element().max(1.0)).max(Vec3::splat(1e-5)).powf(gamma);
    ((color + deep) / 2.0).lerp(deep, sat(facing))
}

fn highlight(scene: &Scene, point: &Point, material: &Material) -> Vec3 {
    let own = |name: &str| scene.float(&material.own(name));
    let Material { normal, smoothness, specular_mask: mask, .. } = *material;
    let (light, halfway) = (point.light, point.halfway());
    let ranged = |x: f32| sat(0.75 * own("specular_range") * x + 0.25);
    let h = ranged(light.dot(halfway)).powi(2).max(0.1);

    let r = (1.0 - smoothness).powi(2).max(1e-5);
    let peak = (ranged(normal.dot(halfway)).powi(2) * (r * r - 1.0) + 1.0).powi(2).max(1e-12);
    let lobe = sat((r * r / (peak * h * (4.0 * r + 2.0)) - smoothness) * ranged(normal.dot(light)));
    let mut strength = sat(10.0 * own("specular_toon") * own("specular_size") * mask * lobe / r) * scene.term("ggx");

    if scene.is_on(&material.own("specular_shape")) {
        let shaped = |normal_there: Vec3, root: f32| {
            sat((sat(0.5 * normal_there.dot(halfway) + 0.5) * root + mask - 1.0) / own("specular_softness"))
                * (1.0 / (6.0 * h)).min(1.0)
                * ranged(normal.dot(light))
        };
        let range = scene.float("sphere_range");
        strength = if range == 0.0 {
            shaped(normal, sat(1.5 * (normal.dot(light) + material.bias) + 0.5)) * scene.term("shape without a sphere")
        } else {
            // A model without a face is taken for a head, so the head's centre is the origin.
            let weight = 1.0 - sat(20.0 * (point.position.length() - range));
            let round = normal.lerp(point.position.normalize(), weight);
            mix(strength, shaped(round, sat(0.5 * round.dot(light) + 0.5).sqrt()), weight * scene.term("shape"))
        };
    }
    strength * 100.0 * scene.float("specular_intensity") * scene.vec3(&material.own("specular_tint"))
}

fn rim_glow(scene: &Scene, point: &Point, material: &Material, shadow: f32, colors: [Vec3; 3]) -> Vec3 {
    let ([lit, diffuse, specular], normal) = (colors, material.normal);
    let is_skin = material.id as f32 == scene.float("skin_id") && scene.term("skin") > 0.0;
    let back = 0.5 * (0.5 - 0.5 * point.light.dot(point.view)).powi(2) + 0.5;
    let up = smoothstep(0.0, 1.0, (0.5 * normal.y + 0.5).powi(if is_skin { 1 } else { 2 }));
    let (softness, start) = if is_skin { (0.2, 0.75) } else { (0.3, 0.65) };
    let start = start - 0.45 * (point.distance / 12.0).min(1.0);
    let fresnel = smoothstep(0.0, softness, 1.0 - normal.dot(point.view) - start);
    let far = 1.0 - 0.7 * sat(0.2 * point.distance - 1.0) * scene.term("distance");

    let sun = scene.vec3(&material.own("rim_sun_color"));
    let sun = if is_skin { Vec3::splat(luminance(sun)) } else { sun };
    let sun = average(sun) * sun.powf(8.0) / (0.7 * sun.powf(8.0).element_sum()).max(1e-5);
    let color = lit.lerp(lit.lerp(sun, shadow), 1.0 - back.powi(20));
    let matt = diffuse.max(Vec3::splat(1e-5)).powf(0.2).normalize() * 0.1 * (1.0 - 0.2 * average(diffuse).powi(2));
    let amount = 48.0 * fresnel * up * back * sat(normal.dot(point.light)) * shadow * far;
    let glow = amount * matt.lerp(specular, material.metal) * color * scene.vec3(&material.own("rim_glow_color"));
    glow * (1.0 + 0.5 * average(glow).powi(2))
}

fn depth_rim(scene: &Scene, point: &Point) -> f32 {
    if !scene.is_on("depth_rim") || scene.term("depth rim") == 0.0 {
        return 1.0;
    }
    let width = scene.float("rim_width") / point.depth * scene.pixel_scale();
    let step = scene.depth_step(point, scene.on_screen(point.normal).normalize_or_zero() * width);
    sat(10.0 * (step - scene.float("rim_threshold")) / scene.float("rim_fadeout")) * scene.float("rim_brightness")
}
