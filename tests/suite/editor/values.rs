//! Editing values, on nodes and in the inspector.

use eframe::egui::{Event, Key, PointerButton, vec2};
use serde_json::{Value, json};

use super::driver::{CONTROL, Driver, two_tone};
use crate::support::srgb;

pub fn input(driver: &Driver, id: &str, socket: &str) -> Value {
    driver.look()["graphs"]["body"]["nodes"][id]["inputs"][socket].clone()
}

/// One node that feeds the surface.
pub fn showing(node: Value) -> Driver {
    let mut look = two_tone();
    look["graphs"]["body"] = json!({ "nodes": { "it": node, "out": { "type": "surface", "inputs": { "color": { "from": "it" } } } }, "layout": { "it": [0, 0], "out": [500, 0] } });
    look["picture"] = json!({ "bloom": 0 });
    Driver::new(&look)
}

fn middle(driver: &mut Driver) -> [u8; 3] {
    driver.color_at(driver.on_ball(0.0, 0.0))
}

#[test]
fn a_dragged_value_shows_in_that_frame_and_builds_nothing() {
    let mut driver = showing(json!({ "type": "mix", "inputs": { "t": 0.9 } }));
    let (built, start) = (driver.editor().preview.engine.workshop.pipelines_built(), driver.value("it.t"));
    driver.pull(start, start - vec2(20.0, 0.0), PointerButton::Primary);
    for distance in [50.0, 90.0, 130.0] {
        driver.send([Event::PointerMoved(start - vec2(distance, 0.0))]);
        let value = input(&driver, "it", "t").as_f64().unwrap() as f32;
        assert!(
            (value - (0.9 - distance / 178.0)).abs() < 0.01
                && (f32::from(middle(&mut driver)[0]) - srgb(value)).abs() < 1.5,
            "{value}"
        );
    }
    driver.button(start, PointerButton::Primary, false);
    driver.settle();
    assert_eq!(driver.editor().preview.engine.workshop.pipelines_built(), built);
    driver.key(CONTROL, Key::Z);
    assert_eq!(input(&driver, "it", "t"), 0.9);
}

#[test]
fn a_number_can_be_typed_and_escape_leaves_it() {
    let mut driver = Driver::new(&two_tone());
    driver.click(driver.value("edge.edge0"));
    driver.enter("0,125");
    assert_eq!(input(&driver, "edge", "edge0"), 0.125);
    driver.click(driver.value("edge.edge0"));
    driver.send([Event::Text("7".to_owned())]);
    driver.tap(Key::Escape);
    assert_eq!(input(&driver, "edge", "edge0"), 0.125);
}

#[test]
fn the_colour_picker_takes_srgb_and_an_intensity() {
    let mut driver = showing(json!({ "type": "matcap_blend" }));
    let built = driver.editor().preview.engine.workshop.pipelines_built();
    driver.click(driver.value("it.base"));
    driver.click(driver.widget("Hex").left_center() + vec2(170.0, 0.0));
    driver.key(CONTROL, Key::A);
    driver.enter("#3080ff");
    assert_eq!(middle(&mut driver), [0x30, 0x80, 0xff]);
    driver.click(driver.widget("Hue").left_center() + vec2(0.2, 0.0));
    assert_eq!(middle(&mut driver)[0], 0xff);
    driver.press("Intensity");
    driver.enter("4");
    assert_eq!(
        (input(&driver, "it", "base")[0].as_f64(), driver.editor().preview.engine.workshop.pipelines_built()),
        (Some(4.0), built)
    );
}

#[test]
fn a_gradient_is_edited_live_and_saved_as_a_ramp() {
    let mut driver =
        showing(json!({ "type": "ramp_sample", "inputs": { "ramp": { "gradient": [[[0, 0, 0, 0], [1, 1, 1, 1]]] } } }));
    let built = driver.editor().preview.engine.workshop.pipelines_built();
    driver.click(driver.value("it.ramp"));
    let bar = driver.widget("Gradient row 0").shrink2(vec2(6.0, 0.0));
    driver.drag(bar.lerp_inside([0.25, 0.3]), bar.lerp_inside([0.5, 0.3]));
    assert_eq!(input(&driver, "it", "ramp")["gradient"][0][2], json!([0.5, 0.25, 0.25, 0.25]));
    assert!(
        (f32::from(middle(&mut driver)[0]) - srgb(0.25)).abs() < 1.5
            && driver.editor().preview.engine.workshop.pipelines_built() == built
    );
    driver.press("Save as Ramp PNG");
    driver.choose_path("ramp");
    let ramp = image::open(driver.sandbox.path("ramp.png")).unwrap().into_rgb8();
    assert!((f32::from(ramp[(ramp.width() * 3 / 4, 0)][0]) - srgb(0.625)).abs() < 1.5);
    driver.click_with(bar.lerp_inside([0.5, 0.3]), PointerButton::Secondary, 1);
    assert_eq!(input(&driver, "it", "ramp")["gradient"][0].as_array().unwrap().len(), 2);
}

#[test]
fn with_constant_steps_each_colour_holds_until_the_next_stop() {
    let stops = json!([[[0, 0.1, 0.1, 0.1], [0.4, 0.3, 0.3, 0.3], [1, 1, 1, 1]]]);
    let mut driver = showing(json!({ "type": "ramp_sample", "inputs": { "x": 0.7, "ramp": { "gradient": stops } } }));
    driver.click(driver.value("it.ramp"));
    for expected in [0.3, 0.65] {
        driver.press("Constant steps");
        driver.settle();
        assert!((f32::from(middle(&mut driver)[0]) - srgb(expected)).abs() < 1.5, "{expected}");
    }
}

#[test]
fn a_curve_is_bent_with_the_pointer() {
    let mut driver = showing(json!({ "type": "ramp_sample", "inputs": { "ramp": { "curve": [[0, 0], [1, 1]] } } }));
    driver.click(driver.value("it.ramp"));
    let field = driver.widget("Curve points").shrink(6.0);
    driver.drag(field.center(), field.lerp_inside([0.5, 0.25]));
    assert_eq!(input(&driver, "it", "ramp")["curve"][2], json!([0.5, 0.75]));
    assert!((f32::from(middle(&mut driver)[0]) - srgb(0.75)).abs() < 1.5);
}

#[test]
fn the_texture_picker_takes_a_slot_or_a_file_which_then_reloads() {
    let mut driver = showing(json!({ "type": "sample_texture" }));
    let paint = |driver: &Driver, color| {
        image::RgbImage::from_pixel(2, 2, image::Rgb(color)).save(driver.sandbox.path("paint.png")).unwrap()
    };
    paint(&driver, [200, 30, 30]);
    driver.click(driver.value("it.texture"));
    let menu = driver.value("it.texture") + vec2(-60.0, 34.0);
    driver.click(menu);
    driver.press("Normal Map");
    driver.settle();
    assert_eq!(input(&driver, "it", "texture"), json!({ "slot": "normal_map" }));
    driver.click(menu);
    driver.press("Image File");
    driver.choose_path("paint.png");
    assert_eq!(middle(&mut driver), [200, 30, 30]);
    paint(&driver, [30, 200, 30]);
    driver.wait_for("the painted texture", |driver| middle(driver) == [30, 200, 30]);
}

#[test]
fn menus_and_ticks_work_on_the_node() {
    let mut driver = showing(json!({ "type": "matcap_blend" }));
    driver.click(driver.value("it.mode"));
    driver.press("Overlay");
    assert_eq!(input(&driver, "it", "mode"), "overlay");
    driver.add("switch", [250.0, 200.0]);
    driver.click(driver.value("switch.enabled"));
    assert_eq!(input(&driver, "switch", "enabled"), false);
}

#[test]
fn an_input_is_promoted_renamed_and_adjusted_as_a_parameter() {
    let mut driver = showing(json!({ "type": "mix", "inputs": { "t": 0.25 } }));
    driver.click_with(driver.value("it.t"), PointerButton::Secondary, 1);
    driver.press("Promote to Parameter");
    assert_eq!(
        (input(&driver, "it", "t"), &driver.look()["parameters"]["factor"]["value"]),
        (json!({ "parameter": "factor" }), &json!(0.25))
    );
    driver.press("Parameters");
    driver.press("Factor");
    driver.enter("0.5");
    driver.settle();
    assert!((f32::from(middle(&mut driver)[0]) - srgb(0.5)).abs() < 1.5);
    driver.click(eframe::egui::pos2(20.0, driver.widget("Factor").center().y));
    driver.click(driver.widget("Name").left_center() + vec2(190.0, 0.0));
    driver.key(CONTROL, Key::A);
    driver.enter("glow");
    assert_eq!(input(&driver, "it", "t"), json!({ "parameter": "glow" }));
    driver.press("Remove");
    assert_eq!((input(&driver, "it", "t"), &driver.look()["parameters"]), (json!(0.5), &json!(null)));
}

#[test]
fn inline_code_that_breaks_is_marked_and_can_be_mended() {
    let mut driver = showing(json!({ "type": "wgsl", "inputs": { "code": "fn mine() -> f32 { return 0.5; }" } }));
    let good = middle(&mut driver);
    driver.click(driver.value("it.code"));
    let text_box = driver.value("it.code") + vec2(0.0, 80.0);
    for (code, fault) in [
        ("fn mine( {", Some("never ends")),
        ("fn mine() -> f32 { return oops; }", Some("oops")),
        ("fn mine() -> f32 { return 1.0; }", None),
    ] {
        driver.click(text_box);
        driver.key(CONTROL, Key::A);
        driver.send([Event::Text(code.to_owned())]);
        driver.settle();
        let problems: Vec<String> = driver.editor().session.problems().map(ToString::to_string).collect();
        assert_eq!(
            problems.iter().any(|problem| problem.contains("node `it`") && problem.contains(fault.unwrap_or(""))),
            fault.is_some(),
            "{problems:?}"
        );
        assert_eq!(middle(&mut driver), if fault.is_some() { good } else { [255; 3] });
    }
}
