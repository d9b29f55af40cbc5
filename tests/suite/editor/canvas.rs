//! Adding, wiring and arranging nodes.

use celgraph::internals::editor::canvas::frame_rect;
use eframe::egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, vec2};
use serde_json::json;

use super::driver::{CONTROL, Driver, two_tone};

#[test]
fn adding_and_wiring_a_node_changes_the_preview() {
    let mut driver = Driver::new(&two_tone());
    let (lit, shaded) = (driver.on_ball(0.4, 0.4), driver.on_ball(-0.7, -0.55));
    assert_eq!((driver.color_at(lit), driver.color_at(shaded)), ([255; 3], [0; 3]));
    driver.add("one minus", [300.0, 260.0]);
    driver.wire("edge.value", "one_minus.x");
    driver.wire("one_minus.value", "out.color");
    driver.settle();
    assert_eq!((driver.color_at(lit), driver.color_at(shaded)), ([0; 3], [255; 3]));
    driver.key(CONTROL, Key::Z);
    assert_eq!((driver.source("out.color").unwrap().as_str(), driver.color_at(lit)), ("edge.value", [255; 3]));
}

#[test]
fn search_opens_three_ways_and_forgives() {
    let mut driver = Driver::new(&two_tone());
    driver.add("half", [0.0, 240.0]);
    driver.move_to(driver.at([250.0, 240.0]));
    driver.key(Modifiers::SHIFT, Key::A);
    driver.enter("lerp");
    driver.click_with(driver.at([500.0, 240.0]), PointerButton::Secondary, 1);
    driver.enter("rmdpth");
    assert_eq!(driver.ids(), ["edge", "half_lambert", "lambert", "mix", "out", "rim_depth"]);
    assert_eq!(driver.node("mix").position.unwrap()[0], 250.0);
}

#[test]
fn a_wire_dropped_on_nothing_offers_what_fits_and_connects() {
    let mut driver = Driver::new(&two_tone());
    driver.add("texture", [0.0, -260.0]);
    driver.drag(driver.output("texture.value"), driver.at([300.0, -260.0]));
    assert!(driver.has("Sample Texture") && !driver.has("Multiply"));
    driver.enter("sample tex");
    assert_eq!(driver.source("sample_texture.texture").unwrap(), "texture.value");
    driver.drag(driver.input("edge.edge0"), driver.at([240.0, 260.0]));
    driver.enter("fresnel");
    assert_eq!(driver.source("edge.edge0").unwrap(), "fresnel.value");
}

#[test]
fn sockets_that_cannot_take_a_wire_dim_and_say_why() {
    let mut driver = Driver::new(&two_tone());
    driver.add("position", [280.0, 260.0]);
    let (alpha, before) = (driver.input("out.alpha"), driver.look());
    let bright = driver.color_at(alpha + vec2(0.0, -3.0));
    driver.pull(driver.output("position.value"), driver.at([560.0, 200.0]), PointerButton::Primary);
    let dimmed = |socket: &str| {
        let (node, row) = driver.row(socket, false);
        driver.editor().canvas.is_dimmed(&driver.editor().session, node, row)
    };
    assert!(dimmed("out.alpha") && !dimmed("out.color") && !dimmed("edge.x"));
    assert!(driver.color_at(alpha + vec2(0.0, -3.0))[0] < bright[0]);
    driver.move_to(alpha);
    driver.button(alpha, PointerButton::Primary, false);
    driver.steps(2);
    assert!(driver.has("Add a Split node"));
    driver.wire("edge.value", "lambert.normal");
    assert!(driver.has("form a loop"));
    assert_eq!(driver.look(), before);
}

#[test]
fn a_wire_can_be_pulled_off_moved_and_cut() {
    let mut driver = Driver::new(&two_tone());
    driver.drag(driver.input("edge.x"), driver.input("edge.edge1"));
    assert_eq!((driver.source("edge.x"), driver.source("edge.edge1").unwrap().as_str()), (None, "lambert.value"));
    driver.drag(driver.input("edge.edge1"), driver.at([240.0, 300.0]));
    assert_eq!(driver.source("edge.edge1"), None);
    driver.hold(Modifiers::ALT);
    driver.click(driver.output("edge.value").lerp(driver.input("out.color"), 0.5));
    assert_eq!(driver.source("out.color"), None);
}

#[test]
fn a_node_dropped_on_a_wire_joins_it_and_leaves_it_whole() {
    let mut driver = Driver::new(&two_tone());
    driver.add("one minus", [460.0, -220.0]);
    driver.drag(driver.header("one_minus"), driver.header("one_minus") + vec2(0.0, 200.0));
    assert_eq!(
        [driver.source("one_minus.x").unwrap(), driver.source("out.color").unwrap()],
        ["edge.value", "one_minus.value"]
    );
    assert!(["edge", "out"].iter().all(|id| !driver.placed(id).rect.intersects(driver.placed("one_minus").rect)));
    driver.key(CONTROL, Key::Delete);
    assert_eq!((driver.ids().len(), driver.source("out.color").unwrap().as_str()), (3, "edge.value"));
    driver.click(driver.header("edge"));
    driver.tap(Key::Delete);
    assert_eq!((driver.ids().len(), driver.source("out.color")), (2, None));
}

#[test]
fn muting_bypasses_a_node_and_a_reroute_changes_nothing() {
    let mut driver = Driver::new(&two_tone());
    let before = driver.preview();
    driver.click_with(driver.output("edge.value").lerp(driver.input("out.color"), 0.5), PointerButton::Primary, 2);
    driver.settle();
    assert_eq!(
        [driver.source("reroute.value").unwrap(), driver.source("out.color").unwrap()],
        ["edge.value", "reroute.value"]
    );
    assert!(driver.preview() == before);
    driver.click(driver.header("edge"));
    driver.tap(Key::M);
    driver.settle();
    // Half-Lambert in the middle of the ball, for a light at 35° and 30°.
    let expected = crate::support::srgb(0.5 + 0.5 * crate::scene::toward(35.0, 30.0).z);
    assert!((f32::from(driver.color_at(driver.on_ball(0.0, 0.0))[0]) - expected).abs() < 2.0);
}

#[test]
fn a_box_selects_and_one_drag_is_one_step() {
    let mut driver = Driver::new(&two_tone());
    driver.drag(driver.at([20.0, -60.0]), driver.at([320.0, 40.0]));
    assert_eq!(driver.selected(), ["edge", "lambert"]);
    let before = driver.look();
    driver.drag(driver.header("edge"), driver.header("edge") + vec2(0.0, 90.0));
    assert!(driver.node("lambert").position.unwrap()[1] > 80.0 && driver.node("out").position.unwrap()[1] == 0.0);
    driver.key(CONTROL, Key::Z);
    assert!(driver.look() == before && driver.editor().session.document.undo_label().is_none());
    driver.hold(Modifiers::SHIFT);
    driver.click(driver.header("edge"));
    driver.click(driver.header("out"));
    assert_eq!(driver.selected(), ["lambert", "out"]);
}

#[test]
fn a_frame_carries_its_nodes_and_a_note_holds_text() {
    let mut driver = Driver::new(&two_tone());
    driver.click(driver.header("edge"));
    driver.key(CONTROL, Key::J);
    driver.press("Title");
    driver.key(CONTROL, Key::A);
    driver.enter("Shadow edge");
    let frame = |driver: &Driver| frame_rect(&driver.editor().session.graph().frames[0]);
    let title = driver.at(frame(&driver).min + vec2(60.0, 15.0));
    driver.drag(title, title + vec2(0.0, -100.0));
    assert!(
        driver.node("edge").position.unwrap()[1] < -90.0 && frame(&driver).contains_rect(driver.placed("edge").rect)
    );
    let (corner, width) = (driver.at(frame(&driver).max), frame(&driver).width());
    driver.drag(corner, corner + vec2(60.0, 0.0));
    assert!(frame(&driver).width() > width + 50.0);
    driver.press("Graph");
    driver.press("Add Note");
    let frames = &driver.look()["graphs"]["body"]["frames"];
    assert_eq!([&frames[0]["title"], &frames[1]["title"]], ["Shadow edge", "Note"]);
}

#[test]
fn nodes_travel_between_windows_as_text() {
    let mut look = two_tone();
    look["parameters"] = json!({ "start": { "type": "float", "value": 0.3 }, "unrelated": { "type": "bool" } });
    look["graphs"]["body"]["nodes"]["edge"]["inputs"]["edge0"] = json!({ "parameter": "start" });
    let (mut first, mut second) = (Driver::new(&look), Driver::new(&two_tone()));
    first.drag(first.at([20.0, -60.0]), first.at([320.0, 40.0]));
    first.send([Event::Copy]);
    second.move_to(second.at([0.0, 250.0]));
    second.send([Event::Paste(first.clipboard.clone())]);
    assert_eq!(
        (second.selected(), second.source("edge_2.x").unwrap()),
        (vec!["edge_2".to_owned(), "lambert_2".to_owned()], "lambert_2.value".to_owned())
    );
    assert_eq!(
        (&second.look()["parameters"], second.node("lambert_2").position),
        (&json!({ "start": { "type": "float", "value": 0.3 } }), Some([0.0, 250.0]))
    );
    first.key(CONTROL, Key::D);
    assert_eq!(first.source("edge_2.x").unwrap(), "lambert_2.value");
    first.send([Event::Cut]);
    first.send([Event::Paste("not a look".to_owned())]);
    first.steps(1);
    assert!(first.ids().len() == 3 && first.has("holds no nodes"));
}

#[test]
fn a_group_opens_with_breadcrumbs_and_ungroups_to_what_it_was() {
    let mut driver = Driver::new(&two_tone());
    let (picture, nodes) = (driver.preview(), driver.look()["graphs"]["body"]["nodes"].clone());
    driver.click(driver.header("edge"));
    driver.key(CONTROL, Key::G);
    driver.settle();
    assert!(driver.ids() == ["group", "lambert", "out"] && driver.preview() == picture);
    driver.click_with(driver.header("group"), PointerButton::Primary, 2);
    assert_eq!(driver.ids(), ["edge", "group_input", "group_output"]);
    driver.press("Body");
    driver.click(driver.header("group"));
    driver.tap(Key::Tab);
    assert_eq!(driver.editor().session.trail.len(), 2);
    driver.tap(Key::Tab);
    driver.click(driver.header("group"));
    driver.key(CONTROL | Modifiers::SHIFT, Key::G);
    assert_eq!((&driver.look()["graphs"]["body"]["nodes"], &driver.look()["groups"]), (&nodes, &json!(null)));
}

#[test]
fn auto_layout_untangles_a_heap() {
    let mut look = crate::harness::chain(6);
    look["model"] = "sphere".into();
    look["graphs"]["body"]["layout"] =
        look["graphs"]["body"]["nodes"].as_object().unwrap().keys().map(|id| (id.clone(), json!([0, 0]))).collect();
    let mut driver = Driver::new(&look);
    driver.tap(Key::L);
    let layout = &driver.editor().canvas.layout;
    assert!(
        layout
            .nodes
            .iter()
            .all(|node| layout.nodes.iter().filter(|other| other.rect.intersects(node.rect)).count() == 1)
    );
    assert!(layout.wires.iter().all(|wire| wire.ends[0].x < wire.ends[1].x));
}

#[test]
fn the_view_pans_zooms_finds_and_frames() {
    let mut look = two_tone();
    look["graphs"]["body"]["nodes"]["far_away"] = json!({ "type": "fresnel" });
    look["graphs"]["body"]["layout"]["far_away"] = json!([4000, 2500]);
    let mut driver = Driver::new(&look);
    let in_view = |driver: &Driver, id: &str| driver.editor().canvas.rect.contains(driver.header(id));
    assert!(in_view(&driver, "edge") && !in_view(&driver, "far_away"));
    driver.key(CONTROL, Key::F);
    driver.enter("far aw");
    assert!(in_view(&driver, "far_away") && driver.selected() == ["far_away"]);
    driver.click(driver.widget("Minimap").min + vec2(14.0, 9.0));
    assert!(in_view(&driver, "edge"));
    let (start, empty) = (driver.header("edge"), driver.at([300.0, -100.0]));
    driver.drag_with(empty, empty + vec2(-45.0, 60.0), PointerButton::Middle);
    assert!((driver.header("edge") - start - vec2(-45.0, 60.0)).length() < 1.0);
    let (fixed, zoom) = (driver.header("edge"), driver.editor().canvas.to_screen.scaling);
    driver.move_to(fixed);
    driver.send([Event::MouseWheel {
        unit: MouseWheelUnit::Line,
        delta: vec2(0.0, 3.0),
        phase: TouchPhase::Move,
        modifiers: Modifiers::NONE,
    }]);
    driver.steps(30);
    assert!(driver.editor().canvas.to_screen.scaling > 1.2 * zoom && driver.header("edge").distance(fixed) < 1.0);
    driver.tap(Key::Home);
    assert!(in_view(&driver, "edge") && in_view(&driver, "far_away") && !driver.has("Minimap"));
}

#[test]
fn a_node_that_is_added_on_a_wire_goes_into_it_in_one_step() {
    let mut driver = Driver::new(&two_tone());
    driver.move_to(driver.output("edge.value").lerp(driver.input("out.color"), 0.5));
    driver.tap(Key::Space);
    driver.enter("one minus");
    assert_eq!(
        [driver.source("out.color").unwrap(), driver.source("one_minus.x").unwrap()],
        ["one_minus.value", "edge.value"]
    );
    driver.key(CONTROL, Key::Z);
    assert!(driver.editor().session.document.is_saved());
}
