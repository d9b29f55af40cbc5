//! Parameters for a role or a part, variants, the dock, and what the window remembers.

use celgraph::internals::document::{Document, Look, PresetPiece, Scope};
use celgraph::internals::editor::canvas::Canvas;
use celgraph::internals::editor::session::Session;
use eframe::egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, vec2};
use serde_json::{Value, json};

use super::driver::{CONTROL, Driver, two_tone};
use crate::models::writers::{Gltf, Mesh};
use crate::support::{look_of, srgb};

/// The bundled character in one grey, which a parameter sets.
fn grey_character() -> Value {
    let mut look = look_of(json!({ "out": { "type": "surface", "inputs": { "color": { "parameter": "grey" } } } }));
    look["parameters"] = json!({ "grey": { "type": "float", "value": 1 }, "spare": { "type": "float", "value": 0 } });
    look
}

fn type_into(driver: &mut Driver, name: &str, text: &str) {
    driver.press(name);
    driver.enter(text);
    driver.settle();
}

#[test]
fn a_value_is_set_for_a_role_or_a_part_then_kept_as_a_variant_and_reset() {
    let mut driver = Driver::new(&grey_character());
    driver.key(CONTROL, Key::Num1);
    driver.press("Frame the face");
    let greys = |driver: &mut Driver| {
        driver.settle();
        [[0.3, -0.55, 0.75], [0.0, 0.6, 0.9]].map(|place| driver.color_at(driver.on_head(place))[0])
    };
    let shown = |values: [f32; 2]| values.map(|value| srgb(value).round() as u8);
    type_into(&mut driver, "Grey", "0.6");
    driver.press("One Role");
    driver.click(driver.on_head([0.2, 0.4, 0.9]));
    type_into(&mut driver, "Grey", "0.2");
    assert_eq!(
        (greys(&mut driver), &driver.look()["roles"]["hair"]["parameters"]["grey"]),
        (shown([0.6, 0.2]), &json!(0.2))
    );
    driver.press("One Part");
    driver.click(driver.on_head([-0.3, -0.55, 0.75]));
    type_into(&mut driver, "Grey", "0.05");
    assert_eq!(greys(&mut driver), shown([0.05, 0.2]));

    driver.press("Variants");
    driver.press("Keep as a Variant");
    driver.press("Reset All Values");
    assert_eq!(greys(&mut driver), [255; 2]);
    driver.press("Variant");
    driver.tap(Key::Escape);
    assert_eq!(greys(&mut driver), shown([0.05, 0.2]));
    driver.press("Reset Grey");
    assert_eq!(greys(&mut driver), shown([0.6, 0.2]));
    driver.press("Whole Character");
    driver.press("Reset Grey");
    assert_eq!(greys(&mut driver), shown([1.0, 0.2]));
}

#[test]
fn a_parts_own_value_is_found_by_search() {
    let mut look = grey_character();
    look["model"] = "sphere".into();
    let mut driver = Driver::new(&look);
    driver.click(driver.on_ball(0.0, 0.0));
    driver.click(driver.widget("Own Parameter Values").left_bottom() + vec2(20.0, 16.0));
    driver.enter("spa");
    let own = Vec::from_iter(driver.editor().session.look().parts.values().flat_map(|part| part.parameters.keys()));
    assert_eq!(own, ["spare"]);
}

#[test]
fn one_click_leads_from_a_slider_to_its_nodes_inside_a_group() {
    let mut driver = Driver::first_run(crate::support::Sandbox::new(), "en");
    driver.press("Show the nodes that read Rim Strength");
    driver.settle();
    let (session, canvas) = (&driver.editor().session, &driver.editor().canvas);
    let reader = *session.selection.nodes.first().unwrap();
    assert!(session.graph()[reader].parameters().any(|name| name == "rim_strength"));
    assert!(
        canvas.rect.contains_rect(canvas.to_screen * canvas.layout.bounds([reader])) && canvas.to_screen.scaling > 0.55
    );
}

#[test]
fn every_piece_goes_into_a_plain_look_without_a_fault() {
    let titles = Vec::from_iter(
        PresetPiece::bundled().iter().filter(|piece| piece.frame.piece.is_some()).map(PresetPiece::title),
    );
    for wanted in ["Rim Light", "Hair Highlight", "Stockings", "Face Shadow", "Outline"] {
        assert!(titles.contains(&wanted), "{wanted}");
    }
    for piece in PresetPiece::bundled() {
        let mut session = Session::new(Document::new(Look::plain(), None), "");
        Canvas::default().add_piece(&mut session, piece);
        let errors = Vec::from_iter(session.problems().filter(|problem| problem.is_error()));
        assert!(errors.is_empty() && session.graph().len() > 2, "{}, {}: {errors:?}", piece.look.title, piece.title());
    }
}

#[test]
fn tab_goes_from_number_to_number_on_a_node_and_in_a_panel() {
    let mut look = two_tone();
    look["parameters"] = grey_character()["parameters"].clone();
    let mut driver = Driver::new(&look);
    let type_both = |driver: &mut Driver| {
        driver.send([Event::Text("0.1".to_owned())]);
        driver.tap(Key::Tab);
        driver.steps(3);
        driver.enter("０。９");
    };
    driver.press("Grey");
    type_both(&mut driver);
    assert_eq!(
        ["grey", "spare"].map(|name| driver.look()["parameters"][name]["value"].as_f64()),
        [Some(0.1), Some(0.9)]
    );
    driver.click(driver.value("edge.edge0"));
    type_both(&mut driver);
    let inputs = &driver.look()["graphs"]["body"]["nodes"]["edge"]["inputs"];
    assert_eq!([&inputs["edge0"], &inputs["edge1"]], [&json!(0.1), &json!(0.9)]);
}

#[test]
fn an_input_is_unlinked_from_its_parameter_and_keeps_the_value() {
    let mut driver = Driver::new(&two_tone());
    for entry in ["Promote to Parameter", "Unlink from Parameter"] {
        driver.click_with(driver.value("edge.edge0"), PointerButton::Secondary, 1);
        driver.press(entry);
    }
    assert_eq!(driver.look()["graphs"]["body"]["nodes"]["edge"]["inputs"]["edge0"], json!(0.48));
    assert_eq!(driver.editor().session.look().parameters.len(), 1);
}

#[test]
fn two_fingers_pan_and_pinch_and_a_wheel_zooms() {
    let mut driver = Driver::new(&two_tone());
    driver.move_to(driver.at([500.0, -100.0]));
    let mut change_after = |event| {
        let before = driver.editor().canvas.to_screen;
        driver.send([event]);
        driver.steps(90);
        let after = driver.editor().canvas.to_screen;
        (after.scaling / before.scaling, after.translation - before.translation)
    };
    let scroll = |unit, delta| Event::MouseWheel { unit, delta, phase: TouchPhase::Move, modifiers: Modifiers::NONE };
    let (zoom, shift) = change_after(scroll(MouseWheelUnit::Point, vec2(30.0, -40.0)));
    assert!(zoom == 1.0 && (shift - vec2(30.0, -40.0)).length() < 0.5);
    assert!((change_after(Event::Zoom(1.25)).0 - 1.25).abs() < 1e-4);
    assert!(change_after(scroll(MouseWheelUnit::Line, vec2(0.0, -1.0))).0 < 0.95);
}

#[test]
fn a_file_comes_back_with_its_light_camera_and_tab_and_is_offered_after_a_restart() {
    let mut look = two_tone();
    look["graphs"]["hair"] = look["graphs"]["body"].clone();
    let mut driver = Driver::new(&look);
    driver.drag_with(driver.on_ball(0.0, 0.0), driver.on_ball(0.0, 0.0) - vec2(100.0, 0.0), PointerButton::Secondary);
    driver.drag(driver.on_ball(0.0, 0.0), driver.on_ball(0.4, 0.1));
    driver.drag_with(driver.on_ball(0.0, 0.0), driver.on_ball(0.2, 0.1), PointerButton::Middle);
    driver.press("Hair");
    driver.key(CONTROL, Key::S);
    let camera = driver.editor().preview.viewport.view.camera;
    let mut driver = driver.restart(Document::new(Look::plain(), None));
    driver.press("Continue with look");
    driver.settle();
    assert_eq!(driver.editor().preview.viewport.view.camera, camera);
    assert_eq!(driver.editor().session.scope(), &Scope::Role("hair".into()));
    assert_eq!(driver.editor().session.look().lighting.angles, [35.0 - 60.0, 30.0]);
}

#[test]
fn a_panel_docks_elsewhere_and_stays_there_and_the_character_fills_the_window() {
    let mut driver = Driver::new(&two_tone());
    let canvas = driver.editor().canvas.rect;
    driver.pull(driver.widget("Scene").center(), canvas.center_bottom() - vec2(0.0, 30.0), PointerButton::Primary);
    driver.steps(30);
    driver.button(canvas.center_bottom() - vec2(0.0, 30.0), PointerButton::Primary, false);
    driver.settle();
    let mut driver = driver.restart(Document::new(crate::harness::parse(&two_tone()), None));
    assert!(
        canvas.contains(driver.widget("Sunset").center())
            && driver.widget("Sunset").top() > driver.editor().canvas.rect.bottom()
    );
    driver.tap(Key::F11);
    assert!(driver.editor().preview.viewport.rect.width() > 1590.0);
    driver.tap(Key::Escape);
    driver.command("Second Window");
    assert!(driver.editor().canvas.rect.right() > 1590.0 && driver.has("Turntable"));
}

#[test]
fn damaged_settings_start_afresh() {
    let sandbox = crate::support::Sandbox::new();
    sandbox.write(
        "home/settings.json",
        r#"{ "screen": "nodes", "language": "en", "recent": 3, "dock": { "root": 1 }, "views": [{}] }"#,
    );
    assert!(Driver::in_sandbox(sandbox, &two_tone()).has("Node Graph"));
}

#[test]
fn a_map_that_the_look_never_reads_is_told_of() {
    let mut driver = Driver::new(&two_tone());
    image::RgbImage::new(2, 2).save(driver.sandbox.path("shine.png")).unwrap();
    driver.click(driver.on_ball(0.0, 0.0));
    driver.click(driver.widget("Own Parameter Values").left_top() + vec2(20.0, -24.0));
    driver.press("Matcap");
    driver.choose_path("shine.png");
    assert!(driver.has("does not read the Matcap map"));
}

#[test]
fn a_piece_for_a_role_that_no_part_has_says_so() {
    let mut driver = Driver::new(&two_tone());
    driver.command("hair highlight");
    assert!(driver.has("no part has the role Hair"));
}

#[test]
fn a_vrms_terms_are_in_plain_words_before_an_export() {
    let mut driver = Driver::new(&two_tone());
    let mut gltf = Gltf::of(&Mesh::card([0.0; 3], [1.0, 1.0]), json!({}));
    gltf.json["extensions"] = json!({ "VRM": { "meta": { "commercialUssageName": "Disallow", "author": "Save" } } });
    driver.sandbox.write("ann.vrm", gltf.glb());
    driver.drop_file("ann.vrm");
    driver.command("Export for Godot");
    assert!(driver.has("Commercial use: Not allowed\nAuthor: Save"));
}
