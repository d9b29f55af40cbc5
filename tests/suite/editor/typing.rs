//! What is typed reaches the value that it was typed for, however the box is left and however slow the frames are.

use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use serde_json::{Value, json};

use super::driver::{CONTROL, Driver, two_tone};
use super::values::{input, showing};

fn write(driver: &mut Driver, text: &str) {
    driver.send([Event::Text(text.to_owned())]);
    driver.steps(2);
}

/// Pressed and let go within one frame.
fn tap_at(driver: &mut Driver, pos: Pos2) {
    driver.move_to(pos);
    let button =
        |pressed| Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE };
    driver.send([true, false].map(button));
    driver.steps(4);
}

/// Clicks the box to the right of a label.
fn click_beside(driver: &mut Driver, label: &str) {
    driver.click(driver.widget(label).left_center() + vec2(170.0, 0.0));
}

fn edges(driver: &Driver) -> [f64; 2] {
    ["edge0", "edge1"].map(|edge| input(driver, "edge", edge).as_f64().unwrap())
}

#[test]
fn a_number_on_a_node_counts_however_its_box_is_left() {
    let mut look = two_tone();
    look["graphs"]["hair"] = look["graphs"]["body"].clone();
    let mut driver = Driver::new(&look);
    for number in [0.25, 0.125] {
        driver.click(driver.value("edge.edge0"));
        driver.enter(&number.to_string());
        assert_eq!(edges(&driver)[0], number);
    }
    driver.click(driver.value("edge.edge0"));
    write(&mut driver, "0.375");
    let next = driver.value("edge.edge1");
    tap_at(&mut driver, next);
    write(&mut driver, "0.75");
    driver.wire("edge.value", "out.alpha");
    driver.add("outline", [640.0, 300.0]);
    assert_eq!((edges(&driver), driver.ids().contains(&"outline".to_owned())), ([0.375, 0.75], true));

    driver.click(driver.value("edge.edge0"));
    driver.enter("half");
    assert!(edges(&driver)[0] == 0.375 && driver.has("“half” is not a number"));

    driver.click(driver.value("edge.edge0"));
    write(&mut driver, "0.0625");
    driver.key(CONTROL, Key::S);
    assert!(driver.sandbox.read("look.celgraph").contains("0.0625") && driver.editor().session.document.is_saved());

    driver.click(driver.value("edge.edge0"));
    write(&mut driver, "0.5");
    let tab = driver.widget("Hair").center();
    tap_at(&mut driver, tab);
    assert_eq!((edges(&driver)[0], driver.editor().session.scope().name()), (0.5, "hair"));
}

#[test]
fn a_number_in_the_inspector_counts_when_a_click_hides_its_box() {
    let mut driver = Driver::new(&two_tone());
    driver.click(driver.header("edge"));
    driver.press("Edge 0");
    write(&mut driver, "0.125");
    let tab = driver.widget("Scene").center();
    tap_at(&mut driver, tab);
    assert!(edges(&driver)[0] == 0.125 && driver.has("Bloom"));
}

#[test]
fn in_a_gradient_typing_and_delete_are_for_the_chosen_stop() {
    let stops = json!([[0, 0, 0, 0], [0.5, 0, 0, 0], [1, 1, 1, 1]]);
    let mut driver = showing(json!({ "type": "ramp_sample", "inputs": { "ramp": { "gradient": [stops] } } }));
    let stops = |driver: &Driver| -> Value { input(driver, "it", "ramp")["gradient"][0].clone() };
    let red = json!([0.0, 1.0, 0.0, 0.0]);
    driver.click(driver.header("it"));
    driver.click(driver.value("it.ramp"));
    let bar = driver.widget("Gradient row 0").shrink2(vec2(6.0, 0.0));
    click_beside(&mut driver, "Hex");
    write(&mut driver, "ff0000");
    driver.click(bar.lerp_inside([0.5, 0.3]));
    assert_eq!(stops(&driver), json!([red, [0.5, 0.0, 0.0, 0.0], [1.0, 1.0, 1.0, 1.0]]));
    driver.tap(Key::Delete);
    assert_eq!(stops(&driver), json!([red, [1.0, 1.0, 1.0, 1.0]]));
    driver.key(CONTROL, Key::Z);
    assert!(stops(&driver)[1][0] == 0.5 && driver.has("Gradient row 0"));

    // Escape drops what was typed for good, and a click outside keeps it.
    click_beside(&mut driver, "Hex");
    write(&mut driver, "0000ff");
    driver.tap(Key::Escape);
    driver.click(driver.value("it.ramp"));
    assert_eq!(stops(&driver)[1], json!([0.5, 0.0, 0.0, 0.0]));
    click_beside(&mut driver, "Hex");
    write(&mut driver, "00ff00");
    driver.click(driver.at([400.0, -150.0]));
    assert_eq!(stops(&driver)[1], json!([0.5, 0.0, 1.0, 0.0]));
}

#[test]
fn code_keeps_the_keyboard_while_its_fault_comes_and_goes() {
    let code = "fn own() -> f32 { return 1.0; }";
    let mut driver = showing(json!({ "type": "wgsl", "inputs": { "code": code } }));
    driver.click(driver.header("it"));
    driver.click(driver.widget("Code").left_bottom() + vec2(200.0, 70.0));
    (0..4).for_each(|_| driver.tap(Key::Backspace));
    assert!(driver.editor().session.problems().next().is_some());
    ["5; }", " "].iter().for_each(|text| write(&mut driver, text));
    assert_eq!(input(&driver, "it", "code"), "fn own() -> f32 { return 1.5; } ");
}

#[test]
fn a_groups_help_keeps_the_keyboard_when_it_first_shows() {
    let mut driver = Driver::new(&two_tone());
    driver.click(driver.header("edge"));
    driver.key(CONTROL, Key::G);
    driver.click(driver.widget("Title").left_bottom() + vec2(100.0, 24.0));
    ["G", "ives"].iter().for_each(|text| write(&mut driver, text));
    assert_eq!(driver.editor().session.look().groups.values().next().unwrap().help, "Gives");
}

#[test]
fn keys_that_pile_up_in_one_slow_frame_keep_their_meaning() {
    let mut driver = Driver::new(&two_tone());
    driver.move_to(driver.at([0.0, 250.0]));
    let stroke = |letter: char| {
        let key = if letter == '\n' { Key::Enter } else { Key::from_name(&letter.to_string()).unwrap() };
        let event =
            |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers: Modifiers::NONE };
        [Some(event(true)), (letter != '\n').then(|| Event::Text(letter.into())), Some(event(false))]
    };
    driver.send(" wgsl\n mix\n".chars().flat_map(stroke).flatten());
    driver.steps(12);
    assert_eq!(driver.ids(), ["edge", "lambert", "mix", "out", "wgsl"]);
}

#[test]
fn a_parameter_is_renamed_and_given_a_section_in_one_go() {
    let mut look = two_tone();
    look["parameters"] = json!({ "glow": { "type": "float", "value": 1 } });
    let mut driver = Driver::new(&look);
    driver.click(driver.widget("General").left_bottom() + vec2(10.0, 14.0));
    click_beside(&mut driver, "Name");
    write(&mut driver, "shine");
    click_beside(&mut driver, "Section");
    driver.enter("Rim");
    assert_eq!(driver.look()["parameters"]["shine"]["section"], "Rim");
}
