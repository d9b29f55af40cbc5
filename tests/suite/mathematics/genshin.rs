//! `genshin`: the surface colour of body, face, eyes and brows.

use glam::{Vec2, Vec3, Vec4};
use serde_json::json;

use super::comparison::{Reference, Scene};
use super::formulas::{eye_dimming, face_angle, half_lambert, mix, sat, smoothstep};
use super::geometry::Point;
use super::maps::{Map, stripes, wave, waves};
use super::stage::Stage;

fn body(scene: &Scene, point: &Point) -> Vec3 {
    let painted = scene.map("base_color").at(point.uv);
    let [strength, occlusion, threshold, id] = scene.map("genshin_light_map").at(point.uv).to_array();
    let matcap = |name| scene.map(name).upward(scene.matcap_uv(point.normal));
    let toon = 0.5 * f32::from(scene.is_on("toon_matcap")) * scene.term("toon matcap");
    let base = painted.truncate() * Vec3::ONE.lerp(matcap("toon_matcap_texture"), toon);

    let is_always_lit = occlusion * scene.term("always lit") >= 0.9;
    let light =
        if is_always_lit { 1.0 } else { sat(2.0 * occlusion * half_lambert(point.normal, point.light).powi(2)) };
    let fifth = (5.0 * id * scene.term("ramp row")).floor().min(4.0);
    let diffuse = ramp(scene, light, scene.float(&format!("ramp_row_{fifth}")));

    let beta = sat(point.normal.dot(point.halfway())).powi(8);
    let specular = if strength >= 0.9 {
        scene.float("metal_intensity") * threshold * beta * matcap("metal_matcap") * scene.term("metal")
    } else {
        Vec3::splat(0.5 * strength * f32::from(threshold + beta >= 1.1) * scene.term("specular"))
    };
    let emission = f32::from(scene.is_on("emission") && painted.w >= 0.5) * 10.0 * scene.float("emission_intensity");
    base * (diffuse + specular * scene.float("highlight_strength") + emission * scene.term("emission"))
        + rim(scene, point)
}

fn face(scene: &Scene, point: &Point) -> Vec3 {
    let (turn, mask) = (face_angle(point), scene.map("face_mask").at(point.uv));
    let sdf = scene.map("face_map").at(point.uv.lerp(turn.uv, scene.term("mirror"))).w;
    let lit = mix(f32::from(sdf >= turn.cosine + scene.float("face_shadow_offset")), 1.0, mask.w * scene.term("mask"));
    let blush = Vec3::ONE.lerp(scene.vec3("blush_color"), mask.x * scene.float("blush_strength") * scene.term("blush"));
    scene.map("base_color").rgb(point.uv) * blush * ramp(scene, lit, scene.float("face_ramp_row")) + rim(scene, point)
}

fn eye(scene: &Scene, point: &Point) -> Vec3 {
    let shade = ramp(scene, 0.0, scene.float("face_ramp_row"));
    scene.map("base_color").rgb(point.uv) * Vec3::ONE.lerp(shade, eye_dimming(point))
}

fn ramp(scene: &Scene, light: f32, row: f32) -> Vec3 {
    let edge = scene.float("shadow_edge");
    if light >= edge || scene.term("ramp") == 0.0 {
        return Vec3::ONE;
    }
    let row = if scene.is_on("night") { row } else { row + 5.0 };
    let u = smoothstep(edge - scene.float("shadow_width"), edge, light);
    scene.map("shadow_ramp").upward(Vec2::new(u, (row + 0.5) / 10.0))
}

fn rim(scene: &Scene, point: &Point) -> Vec3 {
    let shift = 10.0 * scene.float("rim_offset") * scene.on_screen(point.normal).x * scene.pixel_scale();
    smoothstep(0.0, scene.float("rim_threshold"), scene.depth_step(point, Vec2::X * shift))
        * scene.float("rim_intensity")
        * sat(1.0 - point.normal.dot(point.view)).powi(5)
        * scene.float("rim_strength")
        * scene.term("rim")
        * Vec3::ONE.lerp(scene.map("base_color").rgb(point.uv), scene.float("rim_mix_albedo"))
}

/// The light is white, since the preset multiplies the style's colour by the light's.
fn dressed(role: &'static str) -> Stage {
    let light = |uv: Vec2| {
        let occlusion = if uv.x < 0.4 && uv.y > 0.6 { 0.92 } else { wave(uv, 2, 0.35, 0.65) };
        let id = stripes(uv, &[0.1, 0.3, 0.5, 0.7, 0.9]);
        Vec4::new(if uv.y > 0.5 { 1.0 } else { wave(uv, 1, 0.3, 0.8) }, occlusion, wave(uv, 4, 0.2, 0.6), id)
    };
    let mut stage = Stage::new("genshin", role)
        .with(json!({ "face_shadow_softness": 0, "painted_blush": true }))
        .with_map("base_color", Map::color(|uv| waves(uv, 0, 0.35, 0.7).extend(wave(uv, 5, 0.0, 1.0))))
        .with_map("genshin_light_map", Map::data(light))
        .with_map("face_map", Map::data(|uv| Vec4::W * sat(1.6 * uv.x + 0.2 * uv.y - 0.4)))
        .with_map("face_mask", Map::data(|uv| Vec4::new(wave(uv, 3, 0.0, 1.0), 0.0, 0.0, sat(2.0 * uv.y - 0.7))))
        .with_map("shadow_ramp", Map::ramp(10, 0))
        .with_map("metal_matcap", Map::matcap(0))
        .with_map("toon_matcap_texture", Map::matcap(4));
    stage.light_color = Vec3::ONE;
    stage
}

fn retuned(role: &'static str) -> Stage {
    dressed(role).with(json!({
        "shadow_edge": 0.8, "shadow_width": 0.7, "night": true, "face_ramp_row": 1, "face_shadow_offset": 0.1,
        "blush_color": [1, 0.3, 0.5], "blush_strength": 0.7, "metal_intensity": 4, "toon_matcap": role != "face",
        "rim_offset": 9, "rim_threshold": 0.3, "rim_intensity": 1.5, "rim_mix_albedo": 0.4, "rim_strength": 0.9, "highlight_strength": 0.8,
        "emission": role != "face", "head_emission": role != "face", "emission_intensity": 0.04,
    }))
}

#[test]
fn body_follows_the_formulas() {
    Reference { surface: body, outline: None }.assert_matches(
        [dressed("body").posed([0.0, 0.0], [60.0, 15.0]), retuned("body").posed([-15.0, 5.0], [-70.0, -10.0])],
        &["ramp", "ramp row", "always lit", "specular", "metal", "toon matcap", "emission", "rim"],
    );
}

#[test]
fn face_follows_the_formulas() {
    Reference { surface: face, outline: None }.assert_matches(
        [dressed("face").posed([0.0, 0.0], [80.0, 30.0]), retuned("face").posed([10.0, 0.0], [-75.0, 10.0])],
        &["ramp", "mirror", "mask", "blush", "rim"],
    );
}

#[test]
fn eyes_and_brows_follow_the_formulas() {
    for role in ["eye", "brow"] {
        let stages = [dressed(role).posed([0.0, 0.0], [95.0, 30.0]), retuned(role).posed([10.0, 0.0], [-160.0, 10.0])];
        Reference { surface: eye, outline: None }.assert_matches(stages, &["ramp"]);
    }
}

#[test]
fn defaults_are_those_of_the_style() {
    Stage::new("genshin", "body").assert_values(json!({
        "ramp_row_0": 4, "ramp_row_1": 1, "ramp_row_2": 2, "ramp_row_3": 0, "ramp_row_4": 3, "face_ramp_row": 3,
        "shadow_edge": 0.7, "shadow_width": 0.5, "metal_intensity": 10, "emission": false,
        "rim_offset": 0.6, "rim_threshold": 1, "rim_intensity": 1,
    }));
}
