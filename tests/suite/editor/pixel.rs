//! The values at a clicked pixel, and thumbnails inside groups and beside faults.

use celgraph::internals::document::{Document, Look};
use eframe::egui::PointerButton;
use serde_json::{Value, json};

use super::driver::{Driver, two_tone};
use crate::scene::toward;
use crate::support::{Sandbox, srgb};

fn value_of(driver: &Driver, id: &str) -> [f32; 4] {
    let editor = driver.editor();
    editor.preview.pixel.values(&editor.session).unwrap().outputs[&(driver.index(id), 0)]
}

fn thumbnail(driver: &mut Driver, id: &str) -> [u8; 3] {
    driver.settle();
    driver.color_at(driver.at(driver.placed(id).thumbnail_rect().center()))
}

#[test]
fn every_wire_at_a_pixel_agrees_with_the_command_line() {
    let sandbox = Sandbox::new();
    let document = Document::new(Look::open("starrail".as_ref()).unwrap(), None);
    let mut driver = Driver::open(document, sandbox.path("home"), sandbox, [1100.0, 600.0], 1.0);
    driver.press("Frame the face");
    driver.settle();
    driver.click(driver.on_head([-0.3, 0.5, 0.85]));
    driver.settle();
    let editor = driver.editor();
    let (values, size) = (editor.preview.pixel.values(&editor.session).unwrap(), editor.preview.viewport.rect.size());
    let (graph, mut distinct) = (editor.session.scope().name(), std::collections::BTreeSet::new());
    let feeding = editor.session.graph().wires().map(|(from, _)| from).collect::<std::collections::HashSet<_>>();
    assert!(feeding.len() > 12);
    let mut feeding = Vec::from_iter(feeding);
    feeding.sort_by_key(|end| (end.node, end.socket.clone()));
    for output in feeding.iter().step_by(2) {
        let node = editor.session.checked_graph().node(output.node).unwrap();
        let ours = values.outputs[&(output.node, node.signature.output(&output.socket).unwrap())];
        let name = format!("{graph}/{}.{}", editor.session.graph()[output.node].id, output.socket);
        let flags = format!("--node {name} --camera face --size {}x{}", size.x, size.y);
        let theirs = driver.sandbox.render("starrail", &flags)[(values.pixel[0], values.pixel[1])].0;
        for channel in 0..3 {
            let ours = srgb(ours[channel].clamp(0.0, 1.0));
            assert!((ours - f32::from(theirs[channel])).abs() <= 3.0, "{name}: {ours} and {theirs:?}");
        }
        distinct.insert(theirs);
    }
    assert!(distinct.len() > 4);
}

/// Two uses of a group that halves its input, whose default is 0.
fn with_groups() -> Value {
    let mut look = two_tone();
    look["groups"]["halve"] = json!({
        "inputs": { "x": { "type": "float", "value": 0 } },
        "outputs": { "value": { "type": "float" } },
        "nodes": {
            "in": { "type": "group_input" },
            "half": { "type": "multiply", "inputs": { "a": { "from": "in.x" }, "b": 0.5 } },
            "exit": { "type": "group_output", "inputs": { "value": { "from": "half.value" } } },
        },
    });
    let body = &mut look["graphs"]["body"];
    body["nodes"]["first"] = json!({ "type": "halve", "inputs": { "x": { "from": "lambert.value" } } });
    body["nodes"]["second"] = json!({ "type": "halve", "inputs": { "x": 0.4 } });
    body["layout"]["first"] = json!([280, 260]);
    body["layout"]["second"] = json!([560, 260]);
    look
}

#[test]
fn inside_a_group_all_values_are_those_of_the_instance_that_was_entered() {
    let mut driver = Driver::new(&with_groups());
    let lambert = 0.5 + 0.5 * toward(35.0, 30.0).z;
    for (instance, expected) in [("second", 0.2), ("first", 0.5 * lambert)] {
        driver.click_with(driver.header(instance), PointerButton::Primary, 2);
        assert!((f32::from(thumbnail(&mut driver, "half")[0]) - srgb(expected)).abs() < 3.0, "{instance}");
        driver.click(driver.on_ball(0.0, 0.0));
        driver.settle();
        assert!((value_of(&driver, "half")[0] - expected).abs() < 0.004, "{instance}");
        driver.press("Close");
        driver.click(driver.output("half.value"));
        driver.settle();
        assert!((f32::from(driver.color_at(driver.on_ball(0.0, 0.0))[0]) - srgb(expected)).abs() < 3.0, "{instance}");
        driver.click(driver.output("half.value"));
        driver.press("Body");
    }
}

#[test]
fn a_fault_blanks_only_the_thumbnails_downstream_of_it() {
    let faults = [
        json!({ "type": "no_such_node" }),
        json!({ "type": "wgsl", "inputs": { "code": "fn odd() -> f32 { return oops; }" } }),
    ];
    for fault in faults {
        let mut look = two_tone();
        look["graphs"]["body"]["nodes"]["fault"] = fault;
        look["graphs"]["body"]["nodes"]["edge"]["inputs"]["edge0"] = json!({ "from": "fault.value" });
        look["graphs"]["body"]["layout"]["fault"] = json!([0, 260]);
        let driver = Driver::new(&look);
        let has_picture = |id| driver.editor().preview.thumbnails.picture(driver.index(id)).is_some();
        assert_eq!(["lambert", "fault", "edge"].map(has_picture), [true, false, false]);
    }
}

#[test]
fn thumbnails_show_the_parts_that_the_graph_shades_or_a_ball_or_a_square() {
    let mut look = two_tone();
    look["model"] = json!(null);
    look["graphs"]["body"]["nodes"]["lambert"] = json!({ "type": "base_color" });
    look["graphs"]["body"]["nodes"]["edge"] = json!({ "type": "normal" });
    look["graphs"]["body"]["nodes"]["out"] = json!({ "type": "surface" });
    look["graphs"]["face"] = look["graphs"]["body"].clone();
    let mut driver = Driver::new(&look);
    let corner = |driver: &mut Driver| {
        driver.color_at(driver.at(driver.placed("edge").thumbnail_rect().lerp_inside([0.75, 0.5])))
    };
    driver.press("Face");
    let [r, g, b] = thumbnail(&mut driver, "lambert");
    assert!(r > 200 && r > g && g > b, "skin: {r} {g} {b}");
    driver.command("Thumbnails on a Ball");
    assert!((f32::from(corner(&mut driver)[0]) - srgb(0.5)).abs() < 6.0);
    driver.command("Flat Square");
    assert_eq!(corner(&mut driver), [0, 0, 255]);
}
