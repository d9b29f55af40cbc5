//! `zzz`: body, hair and face with their outlines, and eyes and brows.

use glam::{Vec2, Vec4};
use serde_json::{Value, json};

use super::comparison::Reference;
use super::formulas::sat;
use super::geometry::Shape;
use super::maps::{Map, stripes, wave, waves};
use super::stage::Stage;
use super::zzz_formulas::{BANDS, outline, surface};

const ZZZ: Reference = Reference { surface, outline: Some(outline) };

/// Names each member of `values` for one material id.
fn for_id(id: u32, values: Value) -> Value {
    values.as_object().unwrap().iter().map(|(name, value)| (format!("{name}_{id}"), value.clone())).collect()
}

fn dressed(role: &'static str) -> Stage {
    let stage = (0..5).fold(Stage::new("zzz", role), |stage, id| {
        stage.with_map(&format!("matcap_texture_{id}"), Map::matcap(2 * id))
    });
    if role == "face" {
        let alpha = |uv: Vec2| sat(8.0 * uv.distance(Vec2::new(0.48, 0.55)) - 0.4);
        let sdf =
            |uv: Vec2| Vec4::new(sat(2.0 * uv.x + 0.2 * uv.y - 0.6), wave(uv, 2, 0.2, 0.9), 0.0, sat(4.0 - 5.0 * uv.y));
        return stage
            .with_map("base_color", Map::color(|uv| waves(uv, 0, 0.45, 0.85).extend(alpha(uv))))
            .with_map("face_sdf", Map::data(sdf));
    }
    let light = |uv| Vec4::new(wave(uv, 2, 0.4, 0.6), wave(uv, 5, 0.4, 0.6), wave(uv, 4, 0.45, 0.55), 1.0);
    let ids = |uv| stripes(uv, &[0.9, 0.7, 0.5, 0.3, 0.1]);
    let first = |uv| Vec4::new(ids(uv), wave(uv, 6, 0.0, 0.8), wave(uv, 8, 0.4, 0.9), 1.0);
    let second = |uv| Vec4::new(0.0, wave(uv, 10, 0.3, 0.6), wave(uv, 7, 0.2, 0.9), 1.0);
    stage
        .with_map("base_color", Map::colorful(0))
        .with_map("zzz_light", Map::data(light))
        .with_map("zzz_data1", Map::data(first))
        .with_map("zzz_data2", Map::data(second))
}

/// Every value unlike its default and unlike the other ids', with screen effects wide enough to have an inside.
fn retuned(role: &'static str) -> Stage {
    let mut stage = dressed(role).with(json!({
        "tint": [1, 0.9, 0.8], "bump_scale": 1.4, "ambient": 0.3, "band_smoothness": 0.25,
        "shadow_fade_tint": [0.3, 0.35, 0.5], "shadow_tint": [0.5, 0.4, 0.55], "shallow_fade_tint": [0.55, 0.6, 0.6],
        "shallow_tint": [0.7, 0.6, 0.7], "sss_tint": [0.9, 0.65, 0.6], "front_tint": [0.8, 0.85, 0.8],
        "screen_shadow": true, "screen_shadow_width": 1.5, "screen_shadow_threshold": 0.04, "screen_shadow_fadeout": 2,
        "nose_line_level": 0.95, "nose_line_down": 0.3,
        "metallic": 0.6, "glossiness": 1.1, "specular_intensity": 0.06, "sphere_range": 0.48,
        "matcap": true, "refract_depth": 0.3, "refract_tiling": [2, 1], "refract_offset": [0.15, 0.3],
        "depth_rim": true, "rim_width": 40, "rim_threshold": 0.02, "rim_fadeout": 0.9, "rim_brightness": 0.7,
        "outline": true, "outline_width": 20, "face_outline_color": [1, 0.3, 0.6],
    }));
    for id in 0..5 {
        let step = id as f32;
        let color = |seed: u32, low, high| waves(Vec2::ZERO, seed + 4 * id, low, high).to_array();
        let mode = ["add", "alpha", "overlay"][id as usize % 3];
        let values = json!({
            "shadow_color": color(0, 0.4, 1.0), "shallow_color": color(1, 0.6, 1.0),
            "outline_color": color(2, 0.0, 1.0), "specular_tint": color(3, 0.4, 1.0),
            "specular_range": 1.1 - 0.04 * step, "specular_toon": 0.02 + 0.005 * step,
            "specular_size": 1.5 - 0.2 * step, "specular_shape": id % 2 == 1, "specular_softness": 0.6 + 0.1 * step,
            "matcap_tint": color(4, 0.5, 1.0), "matcap_color_burst": 0.6 + 0.15 * step,
            "matcap_alpha_burst": 0.7 + 0.1 * step, "matcap_mode": mode, "matcap_refract": id == 1 || id == 2,
            "rim_sun_color": color(5, 0.85, 1.0), "rim_glow_color": color(6, 0.3, 0.9),
        });
        stage = stage.with(for_id(id, values));
    }
    stage.fog_density = 0.03;
    stage
}

#[test]
fn body_follows_the_formulas() {
    let (plain, retuned) = (dressed("body"), retuned("body"));
    let mut far = retuned.posed([10.0, 15.0], [120.0, 35.0]).with(json!({ "rim_width": 200, "skin_id": 1 }));
    (far.fov, far.light_color) = (8.0, 1.3 * far.light_color);
    let mut lining = retuned.posed([160.0, 10.0], [120.0, 20.0]);
    lining.shape = Shape::Quad;
    let maps = ["bump", "bias", "metal", "add matcap", "alpha matcap", "overlay matcap", "refraction"];
    let light =
        ["ambient", "gamma", "screen shadow", "ggx", "shape", "rim", "depth rim", "skin", "distance", "outline"];
    ZZZ.assert_matches(
        [plain.posed([0.0, 0.0], [55.0, 30.0]), retuned.posed([-20.0, 0.0], [-65.0, 20.0]), far, lining],
        &[&BANDS[..], &maps, &light].concat(),
    );
}

#[test]
fn hair_follows_the_formulas() {
    ZZZ.assert_matches(
        [retuned("hair").with(json!({ "sphere_range": 0, "depth_rim": false })).posed([0.0, 0.0], [50.0, -10.0])],
        &["shape without a sphere", "ggx", "screen shadow", "add matcap", "rim", "outline"],
    );
}

#[test]
fn face_follows_the_formulas() {
    let retuned = retuned("face");
    let mut far = retuned.posed([-20.0, 0.0], [-100.0, 40.0]).with(json!({ "rim_width": 200 }));
    far.fov = 8.0;
    ZZZ.assert_matches(
        [dressed("face").posed([0.0, 0.0], [80.0, 30.0]), far, retuned.posed([15.0, -35.0], [60.0, -10.0])],
        &[
            "sdf",
            "mirror",
            "sharpness",
            "shadow fade",
            "shallow fade",
            "sss",
            "front",
            "forward",
            "screen shadow",
            "nose line",
            "nose limit",
            "ambient",
            "gamma",
            "rim",
            "depth rim",
            "outline",
        ],
    );
}

#[test]
fn eyes_and_brows_follow_the_formulas() {
    for role in ["eye", "brow"] {
        let mut far = retuned(role).posed([-20.0, 0.0], [-100.0, 40.0]).with(json!({ "rim_width": 200 }));
        far.fov = 8.0;
        let stages =
            [dressed(role).posed([0.0, 0.0], [70.0, 30.0]), far, retuned(role).posed([15.0, -35.0], [60.0, -10.0])];
        let terms = [&BANDS[..], &["screen shadow", "ambient", "gamma", "rim"]].concat();
        Reference { surface, outline: None }.assert_matches(stages, &terms);
    }
}

#[test]
fn defaults_are_those_of_the_style() {
    let stage = Stage::new("zzz", "body");
    stage.assert_values(json!({
        "ambient": 0.1, "band_smoothness": 0.1, "specular_intensity": 0.1, "skin_id": 0,
        "screen_shadow_width": 0.2, "screen_shadow_threshold": 0.015, "screen_shadow_fadeout": 0.2,
        "nose_line_down": 0.5, "nose_line_level": 0.5, "refract_depth": 0.5, "refract_tiling": [5, 5],
        "rim_width": 1, "rim_threshold": 0.01, "rim_fadeout": 0.5, "rim_brightness": 1,
        "outline_width": 1, "outline_z_offset": 0.01, "face_outline_color": "#ff8181", "eye_shade_alpha": 0.5,
    }));
    for id in 0..5 {
        let is_hair = id == 4;
        let values = json!({
            "specular_range": 1, "specular_toon": 0.01, "specular_size": 1, "specular_softness": 1,
            "specular_shape": is_hair, "matcap_color_burst": 1, "matcap_alpha_burst": 1, "outline_color": "#555555",
        });
        stage.assert_values(for_id(id, values));
    }
}
