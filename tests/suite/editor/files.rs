//! Opening, saving and exporting, and never losing work.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Duration;

use celgraph::internals::document::recovery::{Recovery, Unsaved};
use celgraph::internals::document::{Document, Look};
use eframe::egui::{Key, Modifiers};
use serde_json::{Value, json};

use super::driver::{CONTROL, Driver, two_tone};
use crate::dice::Dice;
use crate::harness::child_test;
use crate::models::writers::{Gltf, Mesh};
use crate::support::{Sandbox, TWO_TONE};

fn type_edge(driver: &mut Driver, text: &str) {
    driver.click(driver.value("edge.edge0"));
    driver.enter(text);
}

fn edge_in(look: &Value) -> f64 {
    look["graphs"]["body"]["nodes"]["edge"]["inputs"]["edge0"].as_f64().unwrap()
}

fn edge_on_disk(sandbox: &Sandbox, name: &str) -> f64 {
    edge_in(&serde_json::from_str(&sandbox.read(name)).unwrap())
}

#[test]
fn a_look_is_saved_reopened_from_the_recent_list_and_exported() {
    let mut driver = Driver::new(&two_tone());
    type_edge(&mut driver, "0.25");
    driver.key(CONTROL | Modifiers::SHIFT, Key::S);
    driver.choose_path("第二");
    assert_eq!(
        (edge_on_disk(&driver.sandbox, "第二.celgraph"), edge_on_disk(&driver.sandbox, "look.celgraph")),
        (0.25, 0.48)
    );
    driver.key(CONTROL, Key::O);
    driver.choose_path("absent.celgraph");
    assert!(driver.has("no such file"));
    driver.choose_path("look.celgraph");
    assert_eq!(edge_in(&driver.look()), 0.48);
    for label in ["File", "Open Recent", "第二.celgraph"] {
        driver.press(label);
    }
    assert_eq!(edge_in(&driver.look()), 0.25);
    let targets = [
        ("WGSL", "body.wgsl"),
        ("Portable", "第二.celgraph"),
        ("Web", "index.html"),
        ("GLSL", "body_out_vertex.vert"),
        ("HLSL", "body.hlsl"),
        ("Metal", "body.metal"),
        ("SPIR-V", "body.spv"),
    ];
    for (target, file) in targets {
        driver.press("Export");
        driver.press(&format!("Export {target}"));
        driver.choose_path(target);
        assert!(driver.sandbox.path(target).join(file).exists(), "{target}");
    }
    assert!(driver.sandbox.read("WGSL/body.wgsl").contains("(0.25, 0.52, lambert)"));
}

#[test]
fn unsaved_work_is_asked_about() {
    let mut driver = Driver::new(&two_tone());
    type_edge(&mut driver, "0.25");
    driver
        .harness
        .input_mut()
        .viewports
        .get_mut(&eframe::egui::ViewportId::ROOT)
        .unwrap()
        .events
        .push(eframe::egui::ViewportEvent::Close);
    driver.steps(4);
    driver.press("Cancel");
    assert_eq!(edge_in(&driver.look()), 0.25);
    driver.key(CONTROL, Key::N);
    driver.press("Save");
    assert_eq!(
        (edge_on_disk(&driver.sandbox, "look.celgraph"), driver.ids()),
        (0.25, vec!["base_color".to_owned(), "surface".to_owned()])
    );
    driver.add("fresnel", [250.0, 200.0]);
    driver.drop_file("look.celgraph");
    driver.press("Don't Save");
    assert_eq!(edge_in(&driver.look()), 0.25);
}

#[test]
fn a_file_changed_by_someone_else_is_not_overwritten_unasked() {
    let mut driver = Driver::new(&two_tone());
    type_edge(&mut driver, "0.25");
    driver.sandbox.write("look.celgraph", TWO_TONE.replace("0.48", "0.11"));
    driver.key(CONTROL, Key::S);
    assert_eq!(edge_on_disk(&driver.sandbox, "look.celgraph"), 0.11);
    driver.press("Overwrite");
    assert_eq!(edge_on_disk(&driver.sandbox, "look.celgraph"), 0.25);
}

#[test]
fn a_save_or_an_open_that_fails_says_so_and_keeps_the_work() {
    let mut driver = Driver::new(&two_tone());
    driver.sandbox.write("future.celgraph", "{ \"celgraph\": 7 }");
    driver.drop_file("future.celgraph");
    assert!(driver.has("format version 7"));
    driver.press("OK");
    type_edge(&mut driver, "0.25");
    driver.key(CONTROL | Modifiers::SHIFT, Key::S);
    driver.choose_path("no/such/folder.celgraph");
    assert!(
        driver.has("cannot write it")
            && edge_in(&driver.look()) == 0.25
            && !driver.editor().session.document.is_saved()
    );
}

#[test]
fn dropped_models_and_images_open_and_a_model_reloads() {
    let mut driver = Driver::new(&two_tone());
    let write = |driver: &Driver, name: &str| {
        driver.sandbox.write("card.glb", Gltf::of(&Mesh::card([0.0; 3], [1.0, 1.0]), json!({ "name": name })).glb())
    };
    let part = |driver: &Driver| {
        driver.editor().preview.engine.prepared.as_ref().unwrap().character.model.parts[0].name.clone()
    };
    write(&driver, "髪");
    driver.drop_file("card.glb");
    assert_eq!(part(&driver), "髪");
    driver.steps(10);
    write(&driver, "顔");
    driver.wait_for("the saved model", |driver| part(driver) == "顔");
    driver.press("Export");
    driver.press("Export Web");
    assert!(driver.has("states no licence"));
    driver.press("Cancel");
    driver.sandbox.write("junk.pmx", "junk");
    driver.drop_file("junk.pmx");
    assert!(driver.has("junk.pmx") && part(&driver) == "顔");
    assert!(driver.look()["model"].as_str().unwrap().ends_with("card.glb"));
    image::RgbImage::new(1, 1).save(driver.sandbox.path("paint.png")).unwrap();
    driver.drop_file("paint.png");
    assert!(
        driver.look()["graphs"]["body"]["nodes"]["sample_texture"]["inputs"]["texture"]["file"]
            .as_str()
            .unwrap()
            .ends_with("paint.png")
    );
}

#[test]
fn a_models_texture_is_still_watched_while_it_is_missing_or_half_written() {
    let mut driver = Driver::new(&two_tone());
    driver.sandbox.write("card.mtl", "newmtl card\nmap_Kd paint.png\n");
    driver.sandbox.write("card.obj", "mtllib card.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl card\nf 1 2 3\n");
    driver.drop_file("card.obj");
    let reason = |driver: &Driver| {
        driver
            .editor()
            .preview
            .engine
            .loader
            .character
            .as_ref()
            .unwrap()
            .missing
            .first()
            .map(|missing| missing.reason.clone())
    };
    let whole = std::fs::read(crate::support::project("tests/suite/data/images/quadrants.png")).unwrap();
    driver.sandbox.write("paint.png", &whole[..40]);
    driver.wait_for("the half", |driver| reason(driver).is_some_and(|reason| reason.contains("cannot be read")));
    driver.sandbox.write("paint.png", &whole);
    driver.wait_for("the whole", |driver| reason(driver).is_none());
}

#[test]
fn a_missing_texture_is_relinked_and_a_face_map_baked() {
    let sandbox = Sandbox::new();
    let mut gltf = Gltf::of(
        &Mesh::card([0.0; 3], [1.0, 1.0]),
        json!({ "name": "Face", "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }),
    );
    (gltf.json["textures"], gltf.json["images"]) = (json!([{ "source": 0 }]), json!([{ "uri": "lost.png" }]));
    sandbox.write("model/face.gltf", gltf.text());
    image::RgbImage::from_pixel(1, 1, image::Rgb([10, 150, 220])).save(sandbox.path("found.png")).unwrap();
    for (name, lit_from) in [("a", 2), ("b", 6)] {
        image::GrayImage::from_fn(8, 8, |x, _| image::Luma([255 * u8::from(x >= lit_from)]))
            .save(sandbox.write(&format!("masks/{name}.png"), ""))
            .unwrap();
    }
    let mut driver =
        Driver::in_sandbox(sandbox, &json!(Look { model: Some("model/face.gltf".to_owned()), ..Look::plain() }));
    driver.press("Parts");
    driver.press("Relink");
    driver.choose_path("found.png");
    assert!(driver.color_at(driver.on_ball(0.0, 0.0)) == [10, 150, 220] && !driver.has("lost.png"));
    driver.click(driver.on_ball(0.1, 0.0));
    driver.press("Bake SDF from Masks");
    driver.choose_path("masks");
    assert!(driver.look()["parts"]["Face"]["maps"]["face_sdf"].as_str().unwrap().ends_with("masks_FaceSDF.png"));
}

#[test]
fn an_own_node_appears_in_search_and_reloads_on_save() {
    let mut driver = Driver::new(&two_tone());
    driver.sandbox.write("nodes/mine.wgsl", "/// Zebra Paint\nfn zebra() -> Color { return Color(1.0, 0.0, 0.0); }");
    driver.wait_for("the new node", |driver| driver.editor().session.catalog.library.nodes.contains_key("zebra"));
    driver.add("zebra p", [300.0, 260.0]);
    driver.wire("zebra.value", "out.color");
    let middle = driver.on_ball(0.0, 0.0);
    driver.wait_for("red", |driver| driver.color_at(middle) == [255, 0, 0]);
    driver.sandbox.write("nodes/mine.wgsl", "fn zebra() -> Color {\n    return oops;\n}");
    driver.wait_for("the fault", |driver| driver.has("mine.wgsl:2"));
    driver.sandbox.write("nodes/mine.wgsl", "fn zebra() -> Color { return Color(0.0, 0.0, 1.0); }");
    driver.wait_for("blue", |driver| driver.color_at(middle) == [0, 0, 255]);
}

#[test]
fn work_is_kept_if_no_new_window_follows_a_lost_device() {
    let mut driver = Driver::new(&two_tone());
    type_edge(&mut driver, "0.25");
    let gpu = driver.editor().preview.window_gpu();
    gpu.device.destroy();
    gpu.wait();
    driver.steps(3);
    let Driver { harness, sandbox, .. } = driver;
    drop(harness);
    let mut next = Driver::open(
        Document::new(crate::harness::parse(&two_tone()), None),
        sandbox.path("home"),
        sandbox,
        [1600.0, 800.0],
        1.0,
    );
    next.press("Recover");
    assert_eq!(edge_in(&next.look()), 0.25);
}

#[test]
#[ignore = "run and killed by the test below"]
fn child_edits_until_it_is_killed() {
    let (path, home) = (std::path::absolute("look.celgraph").unwrap(), std::path::absolute("home").unwrap());
    let mut driver = Driver::open(
        Document::new(Look::load(&path).unwrap(), Some(path.clone())),
        home,
        Sandbox::new(),
        [1600.0, 800.0],
        1.0,
    );
    type_edge(&mut driver, "0.25");
    let mut padded = driver.editor().session.look().clone();
    padded.description = "padding ".repeat(200_000);
    // The window's unsaved change is 0.25; meanwhile the file is saved over and over, as 1, 2, 3…
    std::thread::spawn(move || {
        (1..u32::MAX).for_each(|count: u32| Look { title: count.to_string(), ..padded.clone() }.save(&path).unwrap())
    });
    for _ in 0..100 {
        driver.steps(1);
        std::thread::sleep(Duration::from_millis(20));
    }
    println!("\nedited");
    driver.wait_for("the kill", |_| false);
}

#[test]
fn after_a_kill_the_file_is_whole_and_each_windows_work_is_offered() {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", two_tone().to_string());
    let mut children = [0, 1].map(|_| {
        child_test("editor::files::child_edits_until_it_is_killed")
            .current_dir(sandbox.path(""))
            .env("TMPDIR", sandbox.path(""))
            .stdout(Stdio::piped())
            .spawn()
            .unwrap()
    });
    for child in &mut children {
        assert!(BufReader::new(child.stdout.as_mut().unwrap()).lines().any(|line| line.unwrap() == "edited"));
    }
    let open = || {
        Driver::open(
            Document::new(crate::harness::parse(&two_tone()), None),
            sandbox.path("home"),
            Sandbox::new(),
            [1600.0, 800.0],
            1.0,
        )
    };
    assert!(!open().has("Recover"), "the work of a living window is not offered");
    for (seed, child) in children.iter_mut().enumerate() {
        // What a kill at this instant would leave, many times over.
        (0..40)
            .for_each(|_| assert_eq!(Look::load(&sandbox.path("look.celgraph")).unwrap().description.len(), 1_600_000));
        std::thread::sleep(Duration::from_millis(Dice(seed as u64).below(50) as u64));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    assert_eq!(Look::load(&sandbox.path("look.celgraph")).unwrap().description.len(), 1_600_000);
    let mut windows = Vec::new();
    for _ in 0..2 {
        let mut driver = open();
        driver.press("Recover");
        let document = &driver.editor().session.document;
        assert!(
            edge_in(&driver.look()) == 0.25
                && !document.is_saved()
                && document.path.as_ref().unwrap().ends_with("look.celgraph")
        );
        windows.push(driver);
    }
    assert!(!open().has("Recover"));
}

#[test]
fn recovered_work_does_not_overwrite_a_later_change_unasked() {
    let sandbox = Sandbox::new();
    let path = sandbox.write("look.celgraph", two_tone().to_string());
    let copy = Unsaved::new(&Document::new(Look::load(&path).unwrap(), Some(path)));
    Recovery::begin(&sandbox.path("home/recovery")).unwrap().write(&copy).unwrap();
    let mut theirs = two_tone();
    theirs["title"] = "Theirs".into();
    let mut driver = Driver::in_sandbox(sandbox, &theirs);
    driver.press("Recover");
    driver.key(CONTROL, Key::S);
    assert!(driver.has("The file has changed") && driver.sandbox.read("look.celgraph").contains("Theirs"));
}

#[test]
fn without_a_place_for_recovery_the_first_edit_says_so() {
    let sandbox = Sandbox::new();
    sandbox.write("home/recovery", "a file in the folder's place");
    let mut driver = Driver::in_sandbox(sandbox, &two_tone());
    assert!(!driver.has("save soon"));
    driver.wire("edge.value", "out.alpha");
    assert!(driver.has("save soon"));
}

#[test]
fn a_bare_name_is_saved_in_the_folder_that_was_offered() {
    let mut driver = Driver::new(&two_tone());
    driver.key(CONTROL | Modifiers::SHIFT, Key::S);
    driver.enter("second");
    assert!(driver.sandbox.path("second.celgraph").is_file());
}
