//! The maps that are baked for a model with base colours alone.

use std::path::PathBuf;

use glam::{Vec2, Vec3};
use image::RgbaImage;
use serde_json::{Value, json};

use crate::models::writers::{Gltf, Mesh};
use crate::support::{Sandbox, linear, look_of, mean_difference, project, shared_model};

type Layout = fn(Vec2) -> Vec2;

const RADIUS: f32 = 0.2;
const HEIGHT: f32 = 0.3;

/// A ball over a floor a metre square, whose UVs `lay` changes.
fn ball_over_floor(sandbox: &Sandbox, name: &str, center: Vec3, lay: impl Fn(Vec2) -> Vec2) {
    let floor = Mesh::grid(40, |uv| Vec3::new(uv.x - 0.5, 0.0, uv.y - 0.5)).with(|vertex| {
        vertex.normal = Vec3::Y;
        vertex.uv = lay(vertex.uv);
    });
    let mut gltf = Gltf::of(&floor, json!({ "name": "Floor" }));
    gltf.add(&Mesh::ball(center, RADIUS), json!({ "name": "Ball" }));
    sandbox.write(name, gltf.glb());
}

fn bake(sandbox: &Sandbox, model: &str, folder: &str) -> Vec<PathBuf> {
    sandbox
        .run(&["bake", "maps", "--model", model, "-o", folder])
        .succeeds()
        .stdout
        .lines()
        .map(|name| sandbox.path(name))
        .collect()
}

/// A baking look that shows one output of Game Map for a slot.
fn showing(slot: &str, socket: &str) -> Value {
    let mut look = look_of(json!({
        "map": { "type": "game_map", "inputs": { "texture": { "slot": slot }, "channels": slot } },
        "out": { "type": "surface", "inputs": { "color": { "from": format!("map.{socket}") } } },
    }));
    look["bake_maps"] = true.into();
    look
}

#[test]
fn occlusion_matches_the_analytic_value_for_a_ball_over_a_plane() {
    let sandbox = Sandbox::new();
    ball_over_floor(&sandbox, "model.glb", Vec3::Y * HEIGHT, |uv| uv);
    bake(&sandbox, "model.glb", "maps");
    let map = image::open(sandbox.path("maps/Floor_AO.png")).unwrap().into_rgba8();
    let errors: Vec<f32> = map
        .enumerate_pixels()
        .map(|(x, y, pixel)| {
            let place = (Vec2::new(x as f32, y as f32) + 0.5) / map.width() as f32 - 0.5;
            // A ball that is wholly above the horizon hides cos θ · (r / d)² of the cosine-weighted sky.
            let distance = place.length().hypot(HEIGHT);
            (f32::from(pixel[0]) / 255.0 - (1.0 - HEIGHT * RADIUS.powi(2) / distance.powi(3))).abs()
        })
        .collect();
    let (mean, worst) = (errors.iter().sum::<f32>() / errors.len() as f32, errors.iter().copied().fold(0.0, f32::max));
    println!("baked occlusion is off by {mean:.4} on average, and by {worst:.4} at worst");
    assert!(mean < 0.01 && worst < 0.06, "{mean} {worst}");
}

#[test]
fn mirrored_tiled_and_collapsed_uvs_shade_as_plain_ones_do() {
    let sandbox = Sandbox::new();
    let layouts: [(&str, Layout); 4] = [
        ("plain.glb", |uv| uv),
        ("mirrored.glb", |uv| uv.with_x((2.0 * uv.x - 1.0).abs())),
        ("tiled.glb", |uv| 5.0 * uv - 1.0),
        ("collapsed.glb", |_| Vec2::ZERO),
    ];
    // Off the mirror's line, so that the two halves differ.
    layouts.iter().for_each(|(name, lay)| ball_over_floor(&sandbox, name, Vec3::new(0.25, RADIUS, 0.0), lay));
    for (slot, socket) in [("light_map", "r"), ("light_map", "g"), ("genshin_light_map", "g"), ("zzz_light", "b")] {
        let draw = |model: &str| {
            sandbox.render_json(
                &showing(slot, socket),
                &format!("--model {model} --raw --ortho --camera 0,25 --size 200x120"),
            )
        };
        let plain = draw("plain.glb");
        let levels = || plain.pixels().filter(|pixel| pixel[0] == pixel[2]).map(|pixel| pixel[0]);
        assert!(levels().max().unwrap() - levels().min().unwrap() > 25, "{slot}.{socket} is flat");
        for (model, _) in &layouts[1..] {
            let difference = mean_difference(&plain, &draw(model));
            assert!(difference < 0.3, "{model}, {slot}.{socket}: {difference}");
        }
    }
}

/// The bundled character without its maps.
fn bare_character(sandbox: &Sandbox) -> &'static str {
    sandbox.write("bare/character.vrm", std::fs::read(project("assets/character/character.vrm")).unwrap());
    "bare/character.vrm"
}

#[test]
fn baked_ids_agree_with_the_bundled_characters_own() {
    let sandbox = Sandbox::new();
    let model = bare_character(&sandbox);
    let mut look = showing("zzz_data1", "r");
    // The face has no ids, and would only flatter the count.
    for role in ["face", "eye", "brow", "overlay"] {
        look["graphs"][role] = json!({ "nodes": { "out": { "type": "surface", "inputs": { "color": [1, 0, 0] } } } });
    }
    let (mut same, mut all) = (0, 0);
    for camera in ["0,5", "90,5", "180,5"] {
        let flags = format!("--raw --background transparent --size 400x700 --camera {camera}");
        let (own, baked) =
            (sandbox.render_json(&look, &flags), sandbox.render_json(&look, &format!("{flags} --model {model}")));
        for (own, baked) in own.pixels().zip(baked.pixels()).filter(|(own, _)| own[3] == 255 && own[0] == own[1]) {
            all += 1;
            same += usize::from((5.0 * linear(own[0])) as u8 == (5.0 * linear(baked[0])) as u8);
        }
    }
    println!("baked ids agree on {:.1}% of {all} pixels", 100.0 * same as f32 / all as f32);
    assert!(all > 100_000 && 100 * same >= 85 * all, "{same} of {all}");
}

#[test]
fn baked_hair_has_a_band_round_the_crown_and_smoother_normals() {
    let sandbox = Sandbox::new();
    let flags =
        format!("--raw --model {} --camera face --size 300x300 --background transparent", bare_character(&sandbox));
    let hair_only = |look: Value| {
        let mut look = look;
        look["graphs"]["hair"] = look["graphs"]["body"].take();
        look["graphs"]["body"] = json!({ "nodes": { "out": { "type": "surface", "inputs": { "color": 0 } } } });
        look
    };
    let mask = sandbox.render_json(&hair_only(showing("light_map", "b")), &flags);
    let rows: Vec<u32> = mask.enumerate_pixels().filter(|(.., pixel)| pixel[0] > 200).map(|(_, y, _)| y).collect();
    // The head's centre is in the middle of the picture, and its radius is 81 pixels.
    assert!(
        rows.len() > 400 && rows.iter().filter(|y| (60..125).contains(*y)).count() * 10 > 9 * rows.len(),
        "{rows:?}"
    );

    let code = "fn it() -> vec3f { return (0.5 + 0.5 * geometry.normal) * (1.0 + 0.0 * sample_map(map::light_map, geometry.uv).r); }";
    let mut normals = showing("light_map", "r");
    normals["graphs"]["body"]["nodes"]["map"] = json!({ "type": "wgsl", "inputs": { "code": code } });
    normals["graphs"]["body"]["nodes"]["out"]["inputs"]["color"] = json!({ "from": "map" });
    let mut normals = hair_only(normals);
    let mut roughness = |bakes: bool| {
        normals["bake_maps"] = bakes.into();
        let picture = sandbox.render_json(&normals, &flags);
        let steps = (100..200)
            .flat_map(|x| (60..110).map(move |y| (x, y)))
            .map(|(x, y)| picture[(x, y)][0].abs_diff(picture[(x + 1, y)][0]));
        steps.map(f32::from).sum::<f32>()
    };
    let (own, smoothed) = (roughness(false), roughness(true));
    assert!(smoothed < 0.6 * own, "{smoothed} {own}");
}

fn hue(pixel: image::Rgba<u8>, base: Vec3) -> f32 {
    let color = Vec3::from_slice(&pixel.0.map(linear)) * base;
    (3_f32.sqrt() * (color.y - color.z)).atan2(2.0 * color.x - color.y - color.z).to_degrees()
}

#[test]
fn shade_colours_turn_in_hue() {
    let sandbox = Sandbox::new();
    // Blond hair shades toward orange, and green hair toward blue.
    for (base, turn) in [(Vec3::new(0.9, 0.7, 0.2), -40.0..-8.0), (Vec3::new(0.2, 0.7, 0.4), 5.0..50.0)] {
        let material =
            json!({ "name": "Hair", "pbrMetallicRoughness": { "baseColorFactor": base.extend(1.0).to_array() } });
        sandbox.write("wig.glb", Gltf::of(&Mesh::ball(Vec3::ZERO, 0.1), material).glb());
        sandbox.run(&["bake", "maps", "--model", "wig.glb", "-o", "maps", "--force"]).succeeds();
        let ramp = image::open(sandbox.path("maps/Hair_Warm_Ramp.png")).unwrap().into_rgba8();
        let (shade, lit) = (ramp[(190, 8)], ramp[(255, 8)]);
        assert_eq!(lit.0, [255; 4]);
        assert!(
            turn.contains(&(hue(shade, base) - hue(lit, base))),
            "{shade:?}: {}",
            hue(shade, base) - hue(lit, base)
        );
    }
}

#[test]
fn a_models_own_maps_win_and_a_look_that_does_not_ask_gets_no_bake() {
    let sandbox = Sandbox::new();
    ball_over_floor(&sandbox, "model.glb", Vec3::Y * RADIUS, |_| Vec2::ZERO);
    let levels = |look: &Value| {
        let picture = sandbox
            .render_json(look, "--model model.glb --raw --ortho --camera 0,15 --size 100x60 --background transparent");
        picture
            .pixels()
            .filter(|pixel| pixel[3] == 255)
            .map(|pixel| pixel[0])
            .collect::<std::collections::BTreeSet<u8>>()
    };
    let mut look = showing("light_map", "r");
    assert!(levels(&look).len() > 20);
    look["bake_maps"] = false.into();
    assert_eq!(levels(&look), [255].into());
    look["bake_maps"] = true.into();
    for name in ["Floor_LightMap.png", "Ball_LightMap.png"] {
        RgbaImage::from_pixel(2, 2, image::Rgba([255, 9, 9, 9])).save(sandbox.path(name)).unwrap();
    }
    assert_eq!(levels(&look), [255].into());
    assert!(bake(&sandbox, "model.glb", "maps").iter().all(|path| !path.to_string_lossy().ends_with("_LightMap.png")));
}

fn listing(folder: PathBuf) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

#[test]
fn written_maps_go_back_to_their_parts_and_give_the_same_picture() {
    let sandbox = Sandbox::new();
    let model = bare_character(&sandbox);
    let draw = |look: &str| sandbox.render(look, &format!("--model {model} --size 160x240 --samples 1"));
    let before = ["starrail", "zzz", "genshin"].map(draw);
    assert_eq!(listing(sandbox.path("bare")).len(), 1, "drawing leaves the model's folder alone");
    let suggested = || sandbox.run(&["inspect", model, "--json"]).succeeds().json()["suggested_look"].clone();
    let first_suggestion = suggested();
    bake(&sandbox, model, "bare");
    for (look, before) in ["starrail", "zzz", "genshin"].into_iter().zip(before) {
        let report = sandbox.run(&["inspect", model, "--look", look, "--json"]).succeeds().json();
        let mut wanted = report["wanted_maps"].as_object().unwrap().keys();
        assert!(wanted.all(|slot| slot.starts_with("face")), "{look}: {}", report["wanted_maps"]);
        assert!(mean_difference(&before, &draw(look)) < 0.05, "{look}");
    }
    assert_eq!(suggested(), first_suggestion, "baked maps do not make it a game's model");
}

#[test]
fn no_bake_replaces_a_file_unless_asked() {
    let sandbox = Sandbox::new();
    ball_over_floor(&sandbox, "model.glb", Vec3::Y * HEIGHT, |uv| uv);
    sandbox.write("maps/Floor_M.png", "painted");
    sandbox.run(&["bake", "maps", "--model", "model.glb", "-o", "maps"]).fails_with(&["Floor_M.png", "--force"]);
    assert_eq!((listing(sandbox.path("maps")).len(), &*sandbox.read("maps/Floor_M.png")), (1, "painted"));
    sandbox.run(&["bake", "maps", "--model", "model.glb", "-o", "maps", "--force"]).succeeds();
    assert!(image::open(sandbox.path("maps/Floor_M.png")).is_ok());

    let face = ["bake", "face-sdf", "--model", bare_character(&sandbox), "--size", "32", "-o", "face.png"];
    sandbox.write("face.png", "painted");
    sandbox.run(&face).fails_with(&["face.png", "--force"]);
    assert_eq!(sandbox.read("face.png"), "painted");
    sandbox.run(&[&face[..], &["--force"]].concat()).succeeds();
}

#[test]
fn the_cache_goes_by_content_and_a_damaged_one_is_made_again() {
    let sandbox = Sandbox::new();
    let cached = || listing(sandbox.path("home/cache/bakes"));
    let occlusion = |model: &str, folder: &str| {
        bake(&sandbox, model, folder);
        std::fs::read(sandbox.path(folder).join("Floor_AO.png")).unwrap()
    };
    ball_over_floor(&sandbox, "a.glb", Vec3::Y * HEIGHT, |uv| uv);
    let first = occlusion("a.glb", "1");
    let written = || cached()[0].metadata().unwrap().modified().unwrap();
    let at_first = written();
    ball_over_floor(&sandbox, "elsewhere/b.glb", Vec3::Y * HEIGHT, |uv| uv);
    assert!(occlusion("elsewhere/b.glb", "2") == first && cached().len() == 1 && written() == at_first);

    let mut bytes = std::fs::read(&cached()[0]).unwrap();
    bytes[..4000].fill(0);
    std::fs::write(&cached()[0], bytes).unwrap();
    assert!(occlusion("a.glb", "3") == first);
    ball_over_floor(&sandbox, "a.glb", Vec3::Y * RADIUS, |uv| uv);
    assert!(occlusion("a.glb", "4") != first && cached().len() == 2);
}

#[test]
fn gene_is_baked_in_time_and_the_three_game_looks_differ_on_her() {
    let Some(model) = shared_model("gene/Gene_light.pmx") else { return };
    let sandbox = Sandbox::new();
    // Other tests share the cores, so the limit of ten seconds on two cores is held as twenty of processor time.
    let command = sandbox.command(&["bake", "maps", "--model", &model, "-o", "maps"]);
    crate::support::Run::of(&mut crate::harness::capped(&command, 8000, 20), "").succeeds();
    let pictures = ["starrail", "zzz", "genshin"].map(|look| {
        sandbox.render_with(look, &["--model", &model, "--size", "200x200", "--camera", "face", "--light", "50,25"])
    });
    for (a, b) in [(0, 1), (0, 2), (1, 2)] {
        assert!(mean_difference(&pictures[a], &pictures[b]) > 3.0, "{a} {b}");
    }
}
