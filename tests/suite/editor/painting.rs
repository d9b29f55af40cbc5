//! The brush, and that what it paints is never lost.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use celgraph::internals::document::{Document, Look};
use eframe::egui::{Event, Key};
use serde_json::{Value, json};

use super::driver::{CONTROL, Driver};
use crate::harness::child_test;
use crate::models::writers::{Gltf, Mesh};
use crate::support::{Sandbox, look_of};

/// A ball that is white but for painted shade.
fn white_ball() -> Value {
    let mut look = look_of(json!({
        "painted": { "type": "painted_shade", "inputs": { "lit": 1 } },
        "out": { "type": "surface", "inputs": { "color": { "from": "painted.value" } } },
    }));
    look["model"] = "sphere".into();
    look
}

fn paint_right_side(driver: &mut Driver) {
    driver.tap(Key::B);
    driver.drag(driver.on_ball(0.4, -0.2), driver.on_ball(0.4, 0.2));
}

/// Whether the left, the middle and the right are dark.
fn dark_places(driver: &mut Driver) -> [bool; 3] {
    driver.send([Event::PointerGone]);
    driver.settle();
    [-0.4, 0.0, 0.4].map(|x| driver.color_at(driver.on_ball(x, 0.0))[0] < 60)
}

#[test]
fn a_stroke_is_one_undo_step_and_can_be_mirrored_and_erased() {
    let mut driver = Driver::new(&white_ball());
    paint_right_side(&mut driver);
    assert_eq!(dark_places(&mut driver), [false, false, true]);
    driver.key(CONTROL, Key::Z);
    assert!(dark_places(&mut driver) == [false; 3] && driver.editor().session.document.is_saved());
    driver.press("Mirror");
    driver.drag(driver.on_ball(0.4, -0.2), driver.on_ball(0.4, 0.2));
    assert_eq!(dark_places(&mut driver), [true, false, true]);
    driver.press("Mirror");
    driver.press("Erase");
    driver.click(driver.on_ball(0.4, 0.0));
    assert_eq!(dark_places(&mut driver), [true, false, false]);
    assert_eq!(driver.editor().session.look().embedded.images.len(), 1);
    driver.press("Clear All");
    assert!(dark_places(&mut driver) == [false; 3] && driver.editor().session.look().embedded.images.is_empty());
}

#[test]
fn painting_a_look_that_does_not_read_it_says_which_node_to_add() {
    let mut driver = Driver::new(&super::driver::two_tone());
    paint_right_side(&mut driver);
    assert!(driver.has("Add a “Painted Shade” node"));
}

#[test]
fn strokes_survive_saving_reopening_and_export() {
    let mut driver = Driver::new(&white_ball());
    paint_right_side(&mut driver);
    driver.key(CONTROL, Key::S);
    for (command, folder) in [("Export Portable", "preset"), ("Export for Godot", "godot")] {
        driver.command(command);
        driver.choose_path(folder);
        driver.tap(Key::Escape);
    }
    let picture = driver.sandbox.render("preset/look.celgraph", "--model sphere --size 108x108 --raw");
    assert_eq!([34, 54, 74].map(|x| picture[(x, 54)][0] < 60), [false, false, true]);
    let is_paint = |path: &std::path::PathBuf| {
        image::open(path).is_ok_and(|image| image.into_rgba8().pixels().any(|texel| texel.0 == [1, 255, 255, 255]))
    };
    assert!(celgraph::internals::util::files::walk(&driver.sandbox.path("godot"), 4).iter().any(is_paint));
    let path = driver.sandbox.path("look.celgraph");
    let mut driver = driver.restart(Document::new(Look::load(&path).unwrap(), Some(path)));
    assert_eq!(dark_places(&mut driver), [false, false, true]);
}

#[test]
#[ignore = "run and killed by the test below"]
fn child_paints_until_it_is_killed() {
    let (document, home) =
        (Document::new(crate::harness::parse(&white_ball()), None), std::path::absolute("home").unwrap());
    let mut driver = Driver::open(document, home.clone(), Sandbox::new(), [1600.0, 800.0], 1.0);
    paint_right_side(&mut driver);
    let stroke = driver.editor().session.look().embedded.images.keys().next().unwrap().clone();
    driver.wait_for("the copy", |_| {
        let windows = home.join("recovery").read_dir().unwrap().map(|folder| folder.unwrap().path());
        let copies = Vec::from_iter(windows.flat_map(|folder| celgraph::internals::util::files::walk(&folder, 0)));
        copies.iter().any(|path| std::fs::read_to_string(path).is_ok_and(|text| text.contains(&stroke)))
    });
    println!("\npainted");
    driver.wait_for("the kill", |_| false);
}

#[test]
fn strokes_survive_a_kill() {
    let sandbox = Sandbox::new();
    let mut command = child_test("editor::painting::child_paints_until_it_is_killed");
    let mut child =
        command.current_dir(sandbox.path("")).env("TMPDIR", sandbox.path("")).stdout(Stdio::piped()).spawn().unwrap();
    assert!(BufReader::new(child.stdout.as_mut().unwrap()).lines().any(|line| line.unwrap() == "painted"));
    child.kill().unwrap();
    child.wait().unwrap();
    let mut driver = Driver::in_sandbox(sandbox, &white_ball());
    driver.press("Recover");
    assert_eq!(dark_places(&mut driver), [false, false, true]);
}

#[test]
fn paint_that_also_shows_elsewhere_is_told_of() {
    for shares_uvs in [false, true] {
        let sandbox = Sandbox::new();
        let fold = |vertex: &mut crate::models::writers::Vertex| vertex.uv.x = (2.0 * vertex.uv.x - 1.0).abs();
        let ball = Mesh::ball(glam::Vec3::ZERO, 1.0);
        let mut look = white_ball();
        look["model"] = json!(
            sandbox.write("ball.glb", Gltf::of(&if shares_uvs { ball.with(fold) } else { ball }, json!({})).glb())
        );
        let mut driver = Driver::in_sandbox(sandbox, &look);
        paint_right_side(&mut driver);
        assert_eq!(driver.has("painted too"), shares_uvs);
    }
}
