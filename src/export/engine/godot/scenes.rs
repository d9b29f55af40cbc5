//! The two scenes: the character in its materials, and a preview with the look's own lights, camera and finish.

use std::fmt::Write;

use glam::{DVec3, Mat3, Vec3};

use super::materials::srgb_color;
use super::quoted;
use crate::compile::Need;
use crate::document::ToneCurve;
use crate::export::engine::scene::Scene;
use crate::export::engine::{number, numbers};
use crate::render::Background;

pub fn character(scene: &Scene, model: &str, materials: &[String]) -> String {
    let mut text =
        format!("[gd_scene format=3]\n\n[ext_resource type=\"PackedScene\" path={} id=\"model\"]\n", quoted(model));
    text.push_str("[ext_resource type=\"Script\" path=\"character.gd\" id=\"script\"]\n");
    let mut entries = Vec::new();
    for (index, (part, file)) in scene.parts.iter().zip(materials).enumerate() {
        _ = writeln!(text, "[ext_resource type=\"Material\" path={} id=\"part_{index}\"]", quoted(file));
        entries.push(format!("{}: ExtResource(\"part_{index}\")", quoted(&part.mesh_name())));
    }
    let ambient: Vec<f32> = scene.ambient.iter().flat_map(Vec3::to_array).collect();
    text.push_str("\n[node name=\"Character\" instance=ExtResource(\"model\")]\nscript = ExtResource(\"script\")\n");
    _ = writeln!(text, "materials = Dictionary[String, ShaderMaterial]({{\n{}\n}})", entries.join(",\n"));
    _ = writeln!(text, "head_radius = {}", number(scene.character.head.radius));
    _ = writeln!(text, "look_ambient = PackedVector3Array({})", numbers(&ambient));
    text
}

pub fn preview(scene: &Scene) -> String {
    let (lighting, camera) = (&scene.look.lighting, scene.camera());
    let reach = scene.character.bounds.size().length();
    let mut text =
        "[gd_scene format=3]\n\n[ext_resource type=\"PackedScene\" path=\"character.tscn\" id=\"character\"]\n"
            .to_owned();
    text.push_str(&environment(scene));
    text.push_str("\n[node name=\"Preview\" type=\"Node3D\"]\n");
    text.push_str("\n[node name=\"Environment\" type=\"WorldEnvironment\" parent=\".\"]\nenvironment = SubResource(\"environment\")\n");

    text.push_str("\n[node name=\"Sun\" type=\"DirectionalLight3D\" parent=\".\"]\n");
    _ = writeln!(
        text,
        "transform = {}",
        transform(scene.light_direction(), camera.target + scene.light_direction() * reach)
    );
    _ = writeln!(text, "light_color = {}\nlight_energy = {}", color(lighting.color), number(lighting.intensity as f32));
    _ = writeln!(text, "shadow_enabled = {}", scene.needs(Need::Shadow));
    let distance = camera.position().distance(camera.target);
    _ = writeln!(text, "directional_shadow_mode = 0\ndirectional_shadow_max_distance = {}", number(distance + reach));
    for (index, lamp) in lighting.points.iter().enumerate() {
        _ = writeln!(text, "\n[node name=\"Lamp{}\" type=\"OmniLight3D\" parent=\".\"]", index + 1);
        _ = writeln!(text, "transform = {}", transform(Vec3::Z, DVec3::from(lamp.position).as_vec3()));
        _ = writeln!(text, "light_color = {}\nlight_energy = {}", color(lamp.color), number(lamp.intensity as f32));
        _ = writeln!(text, "omni_range = {}", number(lamp.range as f32));
    }

    text.push_str("\n[node name=\"Camera\" type=\"Camera3D\" parent=\".\"]\n");
    _ = writeln!(text, "transform = {}", transform(camera.position() - camera.target, camera.position()));
    _ = writeln!(text, "fov = {}\nnear = {}", number(camera.fov), number(reach / 20.0));
    text + "\n[node name=\"Character\" parent=\".\" instance=ExtResource(\"character\")]\n"
}

fn environment(scene: &Scene) -> String {
    let (lighting, picture) = (&scene.look.lighting, &scene.look.picture);
    let (mut text, mut settings) = (String::new(), String::new());
    if lighting.environment.is_none() {
        text.push_str("\n[sub_resource type=\"ProceduralSkyMaterial\" id=\"gradient\"]\n");
        let (sky, horizon, ground) = (color(lighting.sky), color(lighting.horizon), color(lighting.ground));
        _ = writeln!(
            text,
            "sky_top_color = {sky}\nsky_horizon_color = {horizon}\nground_bottom_color = {ground}\nground_horizon_color = {horizon}"
        );
        _ = writeln!(text, "energy_multiplier = {}", number(lighting.ambient_intensity as f32));
        text.push_str("\n[sub_resource type=\"Sky\" id=\"sky\"]\nsky_material = SubResource(\"gradient\")\n");
        settings.push_str("sky = SubResource(\"sky\")\n");
    }
    const SKY: u32 = 3;
    const ACES: u32 = 3;
    _ = writeln!(
        settings,
        "background_mode = 1\nbackground_color = {}\nambient_light_source = {SKY}",
        srgb_color(Background::SLATE)
    );
    let curve = if picture.tone_map && picture.tone_curve == ToneCurve::Aces { ACES } else { 0 };
    _ = writeln!(settings, "tonemap_mode = {curve}\ntonemap_exposure = {}", number(picture.exposure.exp2() as f32));
    if picture.bloom > 0.0 {
        let (strength, threshold) = (number(picture.bloom as f32), number(picture.bloom_threshold as f32));
        _ = writeln!(
            settings,
            "glow_enabled = true\nglow_intensity = {strength}\nglow_blend_mode = 0\nglow_hdr_threshold = {threshold}"
        );
    }
    if [picture.grade.contrast, picture.grade.saturation] != [1.0; 2] {
        let (contrast, saturation) = (number(picture.grade.contrast as f32), number(picture.grade.saturation as f32));
        _ = writeln!(
            settings,
            "adjustment_enabled = true\nadjustment_contrast = {contrast}\nadjustment_saturation = {saturation}"
        );
    }
    if let Some(fog) = &lighting.fog {
        _ = writeln!(settings, "fog_enabled = true\nfog_light_color = {}", color(fog.color));
        _ = writeln!(settings, "fog_density = {}\nfog_sky_affect = 0.0", number(fog.density as f32));
    }
    text + "\n[sub_resource type=\"Environment\" id=\"environment\"]\n" + &settings
}

fn color(linear: [f64; 3]) -> String {
    srgb_color(linear.map(|channel| channel as f32))
}

/// Lights and cameras look along their -Z, so `back` points away from what they see. The file lists rows.
fn transform(back: Vec3, place: Vec3) -> String {
    let z = back.normalize_or(Vec3::Z);
    let x = Vec3::Y.cross(z).normalize_or(Vec3::X);
    let rows = Mat3::from_cols(x, z.cross(x), z).transpose();
    format!("Transform3D({}, {})", numbers(&rows.to_cols_array()), numbers(&place.to_array()))
}
