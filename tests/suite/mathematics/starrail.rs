//! `starrail`: body, hair and face with their outlines, and eyes and brows.

use glam::{Vec2, Vec3, Vec4};
use serde_json::json;

use super::comparison::{Reference, Scene};
use super::formulas::{HEAD_FORWARD, eye_dimming, face_angle, half_lambert, mix, sat, smoothstep};
use super::geometry::{Point, SIZE, Shape};
use super::maps::{Map, stripes, wave, waves};
use super::stage::Stage;

const STARRAIL: Reference = Reference { surface, outline: Some(outline) };

fn surface(scene: &Scene, point: &Point) -> Vec3 {
    let painted = scene.map("base_color").at(point.uv);
    let is_back = !point.is_front && scene.term("back tint") > 0.0;
    let base = painted.truncate() * scene.vec3(if is_back { "back_tint" } else { "front_tint" });
    let (shade, occlusion) = if scene.role == "face" { face_shade(scene, point) } else { body_shade(scene, point) };

    let indirect = scene.ambient(point.normal.lerp(Vec3::ZERO, scene.float("ambient_flatten")))
        * scene.float("ambient_usage")
        * mix(1.0, occlusion, scene.float("ambient_occlusion_usage") * scene.term("occlusion"))
        * Vec3::ONE.lerp(base, scene.float("ambient_mix_base"));
    let [cool, warm] = ramps(scene, point, mix(scene.float("ramp_offset"), 1.0, shade * scene.term("shade")));
    let grey = Vec3::splat(scene.light_color.dot(Vec3::new(0.3, 0.59, 0.11)));
    let main = grey.lerp(scene.light_color, scene.float("light_color_usage"))
        * base
        * cool.lerp(warm, (0.5 * point.light.y + 0.5) * scene.term("warm ramp"));
    let specular = if scene.role == "face" { Vec3::ZERO } else { specular(scene, point, base) };
    let sheer = if scene.role == "body" && scene.is_on("stockings") { stockings(scene, point) } else { Vec3::ONE };
    let lit = (indirect * scene.term("indirect") + main + specular) * sheer;

    let emission = f32::from(scene.is_on("emission"))
        * painted.w
        * Vec3::ONE.lerp(base, scene.float("emission_mix_base"))
        * scene.vec3("emission_tint")
        * scene.float("emission_intensity");
    let rim = rim(scene, point) * Vec3::ONE.lerp(lit, scene.float("rim_mix_albedo"));
    let color = lit + rim * scene.term("rim") + emission * scene.term("emission");
    if scene.role != "face" {
        return color;
    }
    let nose = scene.map("face_map").at(point.uv).z * sat(HEAD_FORWARD.dot(point.view)).powi(20);
    color.lerp(outline(scene, point), smoothstep(0.0, 0.25, nose) * scene.term("nose line"))
}

/// They have no shadow edge, highlight or rim, and dim toward the face's shade as a whole.
fn eye(scene: &Scene, point: &Point) -> Vec3 {
    let base = scene.map("base_color").rgb(point.uv) * scene.vec3("front_tint");
    let indirect = scene.ambient(point.normal.lerp(Vec3::ZERO, scene.float("ambient_flatten")))
        * scene.float("ambient_usage")
        * Vec3::ONE.lerp(base, scene.float("ambient_mix_base"));
    let [cool, warm] = ramps(scene, point, scene.float("ramp_offset"));
    let shade = Vec3::ONE.lerp(cool.lerp(warm, 0.5 * point.light.y + 0.5), eye_dimming(point) * scene.term("dimming"));
    let grey = Vec3::splat(scene.light_color.dot(Vec3::new(0.3, 0.59, 0.11)));
    let color = grey.lerp(scene.light_color, scene.float("light_color_usage")) * base * shade
        + indirect * scene.term("indirect");
    color * (1.0 - f32::from(scene.role == "eye" && scene.is_on("eye_shade")) * scene.term("eye shade"))
}

fn outline(scene: &Scene, point: &Point) -> Vec3 {
    let [cool, warm] = ramps(scene, point, 0.0);
    ((cool + warm) / 2.0).powf(scene.float("outline_gamma"))
}

/// The shade, and the occlusion of indirect light.
fn body_shade(scene: &Scene, point: &Point) -> (f32, f32) {
    let [occlusion, threshold, ..] = scene.map("light_map").at(point.uv).to_array();
    let (edge, softness) = (1.0 - threshold + scene.float("shadow_center"), scene.float("shadow_softness"));
    (occlusion * smoothstep(edge - softness, edge + softness, half_lambert(point.normal, point.light)), occlusion)
}

fn face_shade(scene: &Scene, point: &Point) -> (f32, f32) {
    let map = scene.map("face_map");
    let [region, outside, ..] = map.at(point.uv).to_array();
    if region * scene.term("painted shade") >= 0.5 {
        return (outside, outside);
    }
    let (turn, softness) = (face_angle(point), scene.float("face_shadow_softness"));
    let sdf = map.at(point.uv.lerp(turn.uv, scene.term("mirror"))).w + scene.float("face_shadow_offset");
    (smoothstep(turn.cosine - softness, turn.cosine + softness, sdf), 1.0)
}

fn ramp_row(id: f32) -> f32 {
    let row = ((((id + 0.0425) / 0.0625).round() - 1.0) / 2.0).floor();
    if row % 2.0 == 1.0 { (row + 4.0) % 8.0 } else { row.min(7.0) }
}

/// The cool and the warm colour.
fn ramps(scene: &Scene, point: &Point, u: f32) -> [Vec3; 2] {
    let v = match scene.role {
        "body" => (ramp_row(scene.map("light_map").at(point.uv).w) * scene.term("ramp row") + 0.5) / 8.0,
        "face" | "eye" | "brow" => 0.5 / 8.0,
        _ => 0.5,
    };
    ["cool_ramp", "warm_ramp"].map(|slot| scene.map(slot).upward_unfiltered(Vec2::new(u, v)))
}

fn specular(scene: &Scene, point: &Point, base: Vec3) -> Vec3 {
    let [.., mask, id] = scene.map("light_map").at(point.uv).to_array();
    let metallic = if scene.role == "body" { sat(1.0 - (id - 0.52).abs() / 0.1) } else { 0.0 };
    let beta = sat(point.normal.dot(point.halfway())).powf(scene.float("specular_exponent"));
    let plain = f32::from(mask >= 1.04 - beta) * scene.float("specular_nonmetal") * scene.term("specular");
    let metal = beta * mask * scene.float("specular_metal") * base * scene.term("metal");
    Vec3::splat(plain).lerp(metal, metallic)
        * scene.light_color
        * scene.float("specular_brightness")
        * scene.float("highlight_strength")
}

fn stockings(scene: &Scene, point: &Point) -> Vec3 {
    let map = scene.map("stockings");
    let ([coverage, pattern, ..], weave) = (map.at(point.uv).to_array(), map.at(20.0 * point.uv).z);
    let (hardness, threshold) = (scene.float("stockings_hardness"), scene.float("stockings_threshold"));
    let facing = sat(point.normal.dot(point.view)).powf(scene.float("stockings_power"));
    let woven = mix(1.0, weave, scene.float("stockings_weave_usage") * scene.term("weave"));
    let place = mix(sat((facing - hardness / 2.0) / (1.0 - hardness)) * woven, 1.0, pattern * scene.term("pattern"));
    let transition = scene.vec3("stockings_transition");
    let gradient = if place < threshold {
        scene.vec3("stockings_dark").lerp(transition, place / threshold)
    } else {
        transition.lerp(scene.vec3("stockings_light"), (place - threshold) / (1.0 - threshold))
    };
    Vec3::ONE.lerp(gradient, coverage * scene.term("stockings"))
}

fn rim(scene: &Scene, point: &Point) -> Vec3 {
    let share = scene.on_screen(point.normal).x.signum() * scene.float("rim_width") / (100.0 * (1.0 + point.depth));
    let step = scene.depth_step(point, Vec2::X * share * SIZE.x as f32);
    sat(step - scene.float("rim_threshold")) / scene.float("rim_fadeout")
        * scene.light_color
        * scene.vec3("rim_tint")
        * scene.float("rim_brightness")
        * scene.float("rim_strength")
}

fn dressed(role: &'static str) -> Stage {
    let rows = if role == "hair" { 1 } else { 8 };
    // The filter passes through the other ids between these stripes; 0.52 is metal.
    let ids = |uv| stripes(uv, &[0.02, 0.27, 0.52, 0.65, 0.9]);
    let light = |uv| Vec4::new(wave(uv, 1, 0.6, 1.0), wave(uv, 2, 0.35, 0.65), wave(uv, 3, 0.5, 1.0), ids(uv));
    let face = |uv: Vec2| {
        let nose = 0.3 * sat(1.0 - 6.0 * uv.distance(Vec2::new(0.48, 0.5)));
        Vec4::new(f32::from(uv.y > 0.65), wave(uv, 4, 0.1, 0.9), nose, sat(1.6 * uv.x + 0.2 * uv.y - 0.4))
    };
    let sheer = |uv: Vec2| Vec4::new(0.8 * f32::from(uv.x > 0.5), 0.4 * uv.y, 0.5 + 0.1 * (uv.x + uv.y), 1.0);
    Stage::new("starrail", role)
        .with(json!({ "cast_shadows": false }))
        .with_map("base_color", Map::color(|uv| waves(uv, 0, 0.4, 0.8).extend(wave(uv, 5, 0.4, 1.0))))
        .with_map("light_map", Map::data(light))
        .with_map("face_map", Map::data(face))
        .with_map("stockings", Map::data_of_size([4, 2], sheer))
        .with_map("cool_ramp", Map::ramp(rows, 0))
        .with_map("warm_ramp", Map::ramp(rows, 1))
}

/// Every value unlike its default and its neighbours, with a rim and an outline wide enough to have an inside.
fn retuned(role: &'static str) -> Stage {
    let mut stage = dressed(role)
        .with(json!({
            "front_tint": [0.9, 0.8, 1], "back_tint": [0.9, 0.4, 0.6],
            "ambient_flatten": 0.3, "ambient_usage": 0.4, "ambient_occlusion_usage": 0.9, "ambient_mix_base": 0.7,
            "shadow_center": 0.08, "shadow_softness": 0.2, "face_shadow_offset": 0.06, "face_shadow_softness": 0.15,
            "ramp_offset": 0.6, "light_color_usage": 0.4,
            "specular_exponent": 15, "specular_nonmetal": 0.09, "specular_metal": 0.7, "specular_brightness": 1.3,
            "rim_width": 16, "rim_threshold": 0.02, "rim_fadeout": 0.8, "rim_tint": [0.3, 0.6, 0.9],
            "rim_brightness": 0.6, "rim_strength": 1.2, "highlight_strength": 0.9, "rim_mix_albedo": 0.6,
            "emission": true, "head_emission": true, "emission_mix_base": 0.8, "emission_tint": [1, 0.5, 0.2], "emission_intensity": 0.15,
            "outline": true, "outline_width": 20, "outline_gamma": 2,
        }))
        .with(json!({
            "stockings": true, "stockings_power": 1.5, "stockings_hardness": 0.2, "stockings_weave_usage": 0.25,
            "stockings_threshold": 0.45, "stockings_dark": [0.2, 0.1, 0.3], "stockings_transition": [0.6, 0.4, 0.5],
            "stockings_light": [1.2, 1.1, 0.8],
        }));
    stage.fog_density = 0.04;
    stage
}

#[test]
fn body_follows_the_formulas() {
    let (plain, retuned) = (dressed("body"), retuned("body"));
    let mut lining = retuned.posed([160.0, 10.0], [110.0, 20.0]);
    lining.shape = Shape::Quad;
    STARRAIL.assert_matches(
        [
            plain.posed([0.0, 0.0], [40.0, 25.0]),
            plain.posed([20.0, 10.0], [-110.0, -30.0]),
            retuned.posed([-25.0, 0.0], [-60.0, 15.0]),
            lining,
        ],
        &[
            "indirect",
            "occlusion",
            "shade",
            "warm ramp",
            "ramp row",
            "specular",
            "metal",
            "stockings",
            "pattern",
            "weave",
            "rim",
            "emission",
            "back tint",
            "outline",
        ],
    );
}

#[test]
fn hair_follows_the_formulas() {
    STARRAIL.assert_matches(
        [retuned("hair").posed([15.0, 0.0], [60.0, 20.0])],
        &["indirect", "occlusion", "shade", "warm ramp", "specular", "rim", "emission", "outline"],
    );
}

#[test]
fn face_follows_the_formulas() {
    let plain = dressed("face");
    STARRAIL.assert_matches(
        [
            plain.posed([0.0, 0.0], [70.0, 30.0]),
            plain.posed([40.0, 0.0], [130.0, -20.0]),
            retuned("face").posed([-8.0, 5.0], [-80.0, 55.0]),
        ],
        &[
            "indirect",
            "occlusion",
            "shade",
            "painted shade",
            "mirror",
            "warm ramp",
            "nose line",
            "rim",
            "emission",
            "outline",
        ],
    );
}

#[test]
fn eyes_and_brows_follow_the_formulas() {
    let reference = Reference { surface: eye, outline: None };
    let lit = |role| {
        [
            dressed(role).posed([0.0, 0.0], [20.0, 30.0]),
            retuned(role).posed([10.0, 5.0], [-100.0, 20.0]),
            dressed(role).posed([0.0, 0.0], [170.0, -20.0]),
        ]
    };
    reference.assert_matches(lit("brow"), &["indirect", "dimming"]);
    let shade = dressed("eye").with(json!({ "eye_shade": true }));
    reference.assert_matches(lit("eye").into_iter().chain([shade]), &["indirect", "dimming", "eye shade"]);
}

#[test]
fn defaults_are_those_of_the_style() {
    Stage::new("starrail", "body").assert_values(json!({
        "alpha": 1, "alpha_clip": 0.333,
        "ambient_flatten": 1, "ambient_usage": 0.5, "ambient_occlusion_usage": 0.5, "ambient_mix_base": 1,
        "shadow_center": 0, "shadow_softness": 0.1, "face_shadow_offset": -0.01, "face_shadow_softness": 0.05,
        "ramp_offset": 0.75, "light_color_usage": 1,
        "specular_exponent": 50, "specular_nonmetal": 0.04, "specular_metal": 1, "specular_brightness": 1,
        "stockings_power": 1, "stockings_hardness": 0.4, "stockings_weave_usage": 0.1, "stockings_threshold": 0.58,
        "stockings_dark": [0, 0, 0], "stockings_transition": [0.36, 0.243, 0.358],
        "stockings_light": [1.8, 1.483, 0.857],
        "rim_width": 1, "rim_threshold": 0.05, "rim_fadeout": 1, "rim_brightness": 1, "rim_mix_albedo": 0.9,
        "emission": false, "emission_mix_base": 1, "emission_intensity": 1,
        "outline_width": 1, "outline_z_offset": 0.01, "outline_gamma": 16, "eye_shade_alpha": 0.66,
    }));
}
