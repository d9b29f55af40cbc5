//! What an artist comes to do, from the first screen on, with the pointer and the keys alone.

use celgraph::internals::document::{Document, Look, Role};
use celgraph::internals::editor::widgets::theme;
use eframe::egui::{Event, Key, Pos2, vec2};
use image::RgbaImage;

use super::driver::Driver;
use crate::models::packers::zip;
use crate::support::{Sandbox, mean_difference, project};

fn look_at_face(driver: &mut Driver) {
    driver.press("Frame the face");
    driver.send([Event::PointerGone]);
    driver.settle();
}

fn brightness(driver: &mut Driver, place: Pos2) -> u32 {
    driver.send([Event::PointerGone]);
    driver.settle();
    driver.color_at(place).into_iter().map(u32::from).sum()
}

fn changed_pixels<'a>(before: &'a RgbaImage, after: &'a RgbaImage) -> impl Iterator<Item = ([u8; 4], [u8; 4])> {
    let pairs = before.pixels().zip(after.pixels()).map(|(a, b)| (a.0, b.0));
    pairs.filter(|(a, b)| (0..3).any(|channel| a[channel].abs_diff(b[channel]) > 12))
}

#[test]
fn a_zipped_character_gets_a_pinker_skin_shade_in_three_actions() {
    let sandbox = Sandbox::new();
    let model = std::fs::read(project("assets/character/character.vrm")).unwrap();
    sandbox.write("download.zip", zip(&[("角色/ann.vrm", model)]));
    let mut driver = Driver::first_run(sandbox, "en");
    driver.drop_file("download.zip");
    let picture = |driver: &Driver| {
        driver.editor().session.look().save(&driver.sandbox.path("now.celgraph")).unwrap();
        driver.sandbox.render("now.celgraph", "--camera face --light 80,20 --size 160x160 --raw")
    };
    let before = picture(&driver);
    driver.click(driver.widget("Skin Shade").left_center() + vec2(220.0, 0.0));
    driver.press("#ffc2cf");

    let after = picture(&driver);
    let changed: Vec<_> = changed_pixels(&before, &after).collect();
    assert!((300..5000).contains(&changed.len()), "only skin in shade changes: {}", changed.len());
    assert!(changed.iter().all(|(a, b)| a[0].abs_diff(b[0]) <= 2 && b[1] < a[1]));
    assert!(driver.look()["model"].as_str().unwrap().contains("download.zip"));
}

#[test]
fn a_two_tone_look_with_a_rim_is_built_from_nothing() {
    let mut driver = Driver::first_run(Sandbox::new(), "en");
    driver.press("File");
    driver.press("New");
    driver.command("sphere");
    driver.add("half lambert", [20.0, -260.0]);
    driver.drag(driver.output("half_lambert.value"), driver.at([290.0, -250.0]));
    driver.enter("smoothstep");
    for (socket, value) in [("smoothstep.edge0", "0.49"), ("smoothstep.edge1", "0.51")] {
        driver.click(driver.value(socket));
        driver.enter(value);
    }
    driver.drag(driver.output("smoothstep.value"), driver.at([290.0, 190.0]));
    driver.enter("add");
    driver.tap(Key::L);
    driver.wire("add.value", "surface.color");
    let (lit, shaded, edge) = (driver.on_ball(0.3, 0.3), driver.on_ball(-0.6, -0.6), driver.on_ball(-0.7, -0.7));
    assert_eq!([lit, shaded, edge].map(|place| brightness(&mut driver, place)), [765, 0, 0]);
    driver.drag(driver.input("add.b"), driver.editor().canvas.rect.center_bottom() - vec2(0.0, 120.0));
    driver.enter("fresnel");
    assert!(brightness(&mut driver, edge) > brightness(&mut driver, shaded) + 150);
}

#[test]
fn a_click_tells_why_a_pixel_is_dark() {
    let sandbox = Sandbox::new();
    sandbox.write("home/settings.json", r#"{ "language": "en" }"#);
    let mut look = Look::open("starrail".as_ref()).unwrap();
    look.lighting.angles = [180.0, 0.0];
    let mut driver = Driver::open(Document::new(look, None), sandbox.path("home"), sandbox, [1366.0, 768.0], 1.0);
    look_at_face(&mut driver);
    driver.click(driver.on_head([0.0, 0.55, 0.9]));
    driver.press("Why is this pixel this colour?");
    driver.settle();
    assert_eq!(driver.editor().session.scope().name(), "hair");
    assert!(driver.has("darkens it most") && driver.has("Sliders that act there: Skin Shade, Hair Shade"));
    driver.press(&format!("Ramp {}", theme::icon::ARROW_LEFT));
    driver.settle();
    let selected = driver.editor().session.selection.only_node().unwrap();
    assert!(driver.editor().canvas.rect.contains(driver.at(driver.editor().canvas.layout.bounds([selected]).center())));
}

#[test]
fn a_dark_texture_is_named_as_the_reason() {
    let mut driver = Driver::first_run(Sandbox::new(), "en");
    look_at_face(&mut driver);
    driver.click(driver.on_head([0.9, -1.65, 0.3]));
    driver.press("Why is this pixel this colour?");
    driver.settle();
    assert!(driver.has("dark from the start, in “Body"));
}

#[test]
fn a_shadow_is_painted_under_the_chin() {
    let mut driver = Driver::first_run(Sandbox::new(), "en");
    driver.click(driver.first_widget("Paint").center());
    look_at_face(&mut driver);
    let (middle, cheek) = (driver.on_head([0.05, -1.17, 0.25]), driver.on_head([0.35, -0.5, 0.7]));
    // Lit from below, so that the chin casts no shadow of its own.
    driver.harness.state_mut().session.edit("Move Light", |look| look.lighting.angles = [0.0, -20.0]);
    let before = [middle, cheek].map(|place| brightness(&mut driver, place));
    driver.drag(middle - vec2(20.0, 0.0), middle + vec2(20.0, 0.0));
    let after = [middle, cheek].map(|place| brightness(&mut driver, place));
    assert!(after[0] + 30 < before[0] && after[1].abs_diff(before[1]) < 4, "{before:?} {after:?}");
}

#[test]
fn the_hair_highlight_of_one_look_is_taken_into_another() {
    let mut driver = Driver::first_run(Sandbox::new(), "en");
    driver.press("Simple Toon");
    driver.settle();
    let plain = driver.editor().session.look().clone();
    driver.press("Take a Piece of a Look");
    driver.press("Genshin ⏵");
    driver.press("Hair Highlight");
    driver.settle();
    let session = &driver.editor().session;
    assert!(session.problems().count() == 0 && session.scope().name() == plain.graph_for(Role::Hair));
    assert!(session.graph().frames.last().unwrap().title == "Hair Highlight" && driver.has("Hair Highlight Amount"));

    let pictures = |name: &str, look: &Look| {
        look.save(&driver.sandbox.path(name)).unwrap();
        ["face", "body"].map(|camera| driver.sandbox.render(name, &format!("--camera {camera} --size 160x160 --raw")))
    };
    let ([face, body], [new_face, new_body]) = (pictures("a.celgraph", &plain), pictures("b.celgraph", session.look()));
    assert!(changed_pixels(&face, &new_face).count() > 30);
    assert!(changed_pixels(&face, &new_face).all(|(a, b)| b[1] >= a[1]));
    let legs = |picture: &RgbaImage| image::imageops::crop_imm(picture, 0, 100, 160, 60).to_image();
    assert!(mean_difference(&legs(&body), &legs(&new_body)) < 0.01);
    driver.key(super::driver::CONTROL, Key::Z);
    assert!(driver.editor().session.look().to_text() == plain.to_text());
}

#[test]
fn the_look_is_exported_to_godot() {
    let mut driver = Driver::first_run(Sandbox::new(), "en");
    driver.press("Export");
    driver.press("Export for Godot…");
    driver.choose_path("godot");
    let written = celgraph::internals::util::files::walk(&driver.sandbox.path("godot"), 4);
    for ending in [".gdshader", ".tscn", "README.txt"] {
        assert!(written.iter().any(|path| path.to_string_lossy().ends_with(ending)), "{ending}");
    }
    assert!(driver.has("README.txt has the steps"));
}
