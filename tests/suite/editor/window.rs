//! Panels, menus, fonts and the preset browser.

use celgraph::internals::document::{Document, Look, presets};
use celgraph::internals::editor::canvas::frame_rect;
use eframe::egui::{Key, PointerButton, vec2};
use serde_json::json;

use super::driver::{CONTROL, Driver, two_tone};
use crate::harness::updating;
use crate::support::{Sandbox, project};

#[test]
fn a_role_gets_a_tab_of_its_own() {
    let mut driver = Driver::new(&two_tone());
    driver.click(driver.widget("Body").right_center() + vec2(14.0, 0.0));
    driver.press("Hair Graph");
    driver.click(driver.header("edge"));
    driver.tap(Key::Delete);
    assert_eq!((driver.editor().session.scope().name(), driver.ids().len()), ("hair", 2));
    driver.press("Body");
    assert_eq!(driver.ids().len(), 3);
    driver.click_with(driver.widget("Hair").center(), PointerButton::Secondary, 1);
    driver.press("Remove Graph");
    assert_eq!(driver.look()["graphs"]["hair"], json!(null));
}

#[test]
fn panels_resize_and_hide_and_menus_show_shortcuts() {
    let mut driver = Driver::new(&two_tone());
    let (preview, canvas) = (driver.editor().preview.viewport.rect, driver.editor().canvas.rect);
    driver.drag(preview.left_center(), preview.left_center() - vec2(120.0, 0.0));
    assert!((driver.editor().preview.viewport.rect.width() - preview.width() - 120.0).abs() < 3.0);
    driver.tap(Key::N);
    assert!(canvas.left() > 200.0 && driver.editor().canvas.rect.left() < 5.0);
    driver.press("Edit");
    assert!(driver.has("Duplicate Ctrl+D"));
    driver.tap(Key::Escape);
    driver.tap(Key::F1);
    assert!(driver.has("Drop it on a wire"));
}

#[test]
fn the_browser_shows_thumbnails_and_opens_a_preset_on_the_loaded_model() {
    let mut driver = Driver::new(&two_tone());
    driver.key(CONTROL, Key::P);
    driver.wait_for("thumbnails", |driver| driver.editor().panels.looks.pictures() > 1);
    driver.press("Starter");
    driver.settle();
    assert_eq!((&driver.look()["title"], &driver.look()["model"]), (&json!("Starter"), &json!("sphere")));
    driver.press("File");
    driver.press("Save as Preset");
    driver.tap(Key::Enter);
    driver.settle();
    let listed = driver.sandbox.run(&["presets", "--json"]).json();
    assert!(
        listed.as_array().unwrap().iter().any(|preset| preset["name"] == "my-starter" && preset["bundled"] == false)
    );
}

#[test]
fn the_scene_tab_changes_the_lights() {
    let mut driver = Driver::new(&two_tone());
    driver.press("Scene");
    driver.press("Night");
    driver.press("Azimuth");
    driver.enter("-90");
    driver.settle();
    assert_eq!(
        (driver.look()["lighting"]["angles"][0].as_f64(), driver.color_at(driver.on_ball(0.5, 0.0))),
        (Some(-90.0), [0; 3])
    );
    let lamps = |driver: &Driver| driver.editor().session.look().lighting.points.len();
    driver.press("Day");
    assert_eq!(lamps(&driver), 0);
    driver.harness.state_mut().session.edit("Lamps", |look| look.lighting.points = vec![Default::default(); 2]);
    driver.press("Night");
    assert_eq!(lamps(&driver), 2);
}

fn keep(driver: &mut Driver, name: &str) {
    driver.send([eframe::egui::Event::PointerGone]);
    driver.settle();
    if updating() {
        image::DynamicImage::from(driver.screenshot())
            .into_rgb8()
            .save(project(&format!("docs/images/{name}.png")))
            .unwrap();
    }
}

/// Follows docs/first-material.md, and takes its pictures.
#[test]
fn the_tutorial_can_be_followed() {
    let sandbox = Sandbox::new();
    let mut driver =
        Driver::open(Document::new(Look::plain(), None), sandbox.path("home"), sandbox, [1440.0, 760.0], 1.0);
    driver.add("half", [-10.0, 230.0]);
    driver.drag(driver.output("half_lambert.value"), driver.at([240.0, 244.0]));
    driver.enter("smoothstep");
    driver.drag(driver.output("smoothstep.value"), driver.at([490.0, 244.0]));
    driver.enter("ramp");
    keep(&mut driver, "tutorial-1");
    let onto_the_wire = |driver: &mut Driver, query: &str, x: f32| {
        driver.add(query, [x, -200.0]);
        driver.drag(driver.header(query), driver.at([x + 60.0, -10.0]));
    };
    onto_the_wire(&mut driver, "multiply", 240.0);
    driver.wire("ramp_sample.value", "multiply.b");
    onto_the_wire(&mut driver, "add", 460.0);
    driver.tap(Key::Home);
    driver.add("rim d", [0.0, -320.0]);
    driver.drag(driver.output("rim_depth.value"), driver.at([250.0, -250.0]));
    driver.enter("multiply");
    driver.click(driver.value("multiply_2.b"));
    driver.enter("0.2");
    driver.wire("multiply_2.value", "add.b");
    driver.add("outline", [740.0, 200.0]);
    driver.click(driver.at([600.0, -200.0]));
    driver.tap(Key::L);
    driver.tap(Key::N);
    driver.tap(Key::Home);
    keep(&mut driver, "tutorial-2");
    let wires = [
        "smoothstep.x",
        "ramp_sample.x",
        "multiply.a",
        "multiply.b",
        "add.a",
        "add.b",
        "multiply_2.a",
        "surface.color",
    ]
    .map(|input| driver.source(input).unwrap());
    let sources =
        ["half_lambert", "smoothstep", "base_color", "ramp_sample", "multiply", "multiply_2", "rim_depth", "add"];
    assert!(wires.iter().zip(sources).all(|(wire, source)| wire.starts_with(&format!("{source}."))), "{wires:?}");
    assert!(driver.editor().session.problems().count() == 0 && driver.ids().contains(&"outline".to_owned()));
}

#[test]
fn the_first_screen_is_the_character_and_its_graph_opens_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("home/settings.json", r#"{ "language": "en" }"#);
    let look = Look::open(presets::DEFAULT.as_ref()).unwrap();
    let mut driver = Driver::open(Document::new(look, None), sandbox.path("home"), sandbox, [1366.0, 768.0], 1.25);
    assert!(driver.editor().preview.viewport.rect.width() > 700.0 && driver.has("Skin Shade"));
    if updating() {
        driver.harness.state_mut().session.name = presets::DEFAULT.to_owned();
        driver.wait_for("the looks' pictures", |driver| driver.editor().panels.looks.pictures() >= 10);
        keep(&mut driver, "tune");
    }
    driver.key(CONTROL, Key::Num2);
    let (canvas, graph) = (&driver.editor().canvas, driver.editor().session.graph());
    assert!(canvas.rect.contains_rect(canvas.to_screen * canvas.layout.whole(graph)));
    let ramp = frame_rect(graph.frames.iter().find(|frame| frame.title == "Ramp").unwrap());
    driver.click(driver.at(ramp.center()));
    let canvas = &driver.editor().canvas;
    assert!(canvas.to_screen.scaling > 0.55 && canvas.rect.contains(driver.at(ramp.center())));
    if updating() {
        keep(&mut driver, "editor");
        driver.click(driver.on_head([-1.6, -2.6, 0.3]));
        keep(&mut driver, "pixel");
    }
}
