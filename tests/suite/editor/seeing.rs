//! The preview and the thumbnails.

use celgraph::internals::render::Framing;
use eframe::egui::{Key, PointerButton, vec2};
use serde_json::json;

use super::driver::{CONTROL, Driver, two_tone};
use crate::scene::toward;
use crate::support::{mean_difference, srgb};

#[test]
fn thumbnails_show_their_nodes_and_are_redrawn_only_downstream_of_a_change() {
    let mut driver = Driver::new(&two_tone());
    let thumbnail =
        |driver: &mut Driver, id: &str| driver.color_at(driver.at(driver.placed(id).thumbnail_rect().center()))[0];
    assert!((f32::from(thumbnail(&mut driver, "lambert")) - srgb(0.5 + 0.5 * toward(35.0, 30.0).z)).abs() < 3.0);
    assert_eq!(thumbnail(&mut driver, "edge"), 255);
    let drawn = driver.editor().preview.thumbnails.drawn;
    driver.drag(driver.header("lambert"), driver.header("lambert") + vec2(0.0, -50.0));
    driver.drag(driver.on_ball(0.0, 0.0), driver.on_ball(0.3, 0.0));
    assert_eq!(driver.editor().preview.thumbnails.drawn, drawn);
    driver.click(driver.value("edge.edge1"));
    driver.enter("90");
    assert_eq!((driver.editor().preview.thumbnails.drawn, thumbnail(&mut driver, "edge")), (drawn + 1, 0));
    let height = driver.placed("edge").rect.height();
    driver.click(driver.at(driver.placed("edge").button_rect(0).center()));
    assert!(driver.node("edge").folded && driver.placed("edge").rect.height() < height - 80.0);
}

#[test]
fn pipelines_for_thumbnails_do_not_grow_with_the_nodes() {
    let built = [2, 40].map(|steps| {
        let mut look = crate::harness::chain(steps);
        look["model"] = "sphere".into();
        let driver = Driver::new(&look);
        assert!(driver.editor().preview.thumbnails.drawn > 1);
        driver.editor().preview.engine.workshop.pipelines_built()
    });
    assert_eq!(built[0], built[1]);
}

#[test]
fn a_click_shows_a_socket_on_the_character_and_the_pointer_reads_it() {
    let mut driver = Driver::new(&two_tone());
    let finished = driver.preview();
    driver.click(driver.output("lambert.value"));
    driver.settle();
    driver.move_to(driver.on_ball(0.0, 0.0));
    driver.settle();
    let expected = 0.5 + 0.5 * toward(35.0, 30.0).z;
    assert!((driver.editor().preview.viewport.reading.unwrap().1[0] - expected).abs() < 0.004);
    driver.press("Half Lambert · Value");
    driver.settle();
    assert!(driver.preview() == finished);
}

#[test]
fn a_broken_graph_marks_its_node_and_the_last_good_picture_stays() {
    let mut driver = Driver::new(&two_tone());
    driver.wire("edge.value", "out.alpha");
    driver.add("position", [0.0, 250.0]);
    driver.settle();
    let good = driver.preview();
    // This wire fits, but makes the smoothstep a vec3, which alpha cannot take.
    driver.wire("position.value", "edge.edge0");
    driver.settle();
    let [r, g, _] = driver.color_at(driver.at(driver.placed("out").rect.center_bottom()) + vec2(0.0, 1.0));
    assert!(r > 200 && g < 130 && driver.preview() == good);
    driver.drag_with(driver.at([500.0, -100.0]), driver.at([500.0, -100.0]) + vec2(300.0, 0.0), PointerButton::Middle);
    driver.press("Surface › Alpha");
    assert!(driver.selected() == ["out"] && driver.editor().canvas.rect.contains(driver.header("out")));
}

#[test]
fn selecting_a_node_marks_its_line_of_wgsl() {
    let mut driver = Driver::new(&two_tone());
    driver.tap(Key::W);
    driver.click(driver.header("edge"));
    let marked = driver.editor().panels.code.marked(&driver.editor().session);
    assert_eq!(
        marked.iter().map(|(_, line)| line.trim()).collect::<Vec<_>>(),
        ["let edge = node_smoothstep_f32(0.48, 0.52, lambert);"]
    );
    driver.press("Copy");
    assert!(driver.clipboard.contains("@fragment"));
}

#[test]
fn the_camera_orbits_and_the_light_is_dragged_or_sweeps() {
    let mut driver = Driver::new(&two_tone());
    let (left, right) = (driver.on_ball(-0.935, 0.0), driver.on_ball(0.935, 0.0));
    let sides = |driver: &mut Driver| {
        driver.settle();
        [left, right].map(|side| driver.color_at(side)[0])
    };
    assert_eq!(sides(&mut driver), [0, 255]);
    let gizmo = driver.widget("Light").center();
    driver.drag(gizmo, gizmo - vec2(60.0, 0.0));
    assert_eq!(sides(&mut driver), [255, 0]);
    driver.drag_with(left, left + vec2(200.0, 0.0), PointerButton::Secondary);
    assert_eq!(sides(&mut driver), [0, 255]);
    driver.drag(right, right - vec2(400.0, 0.0));
    assert_eq!(sides(&mut driver), [255, 0]);
    let (before, revision) = (driver.editor().preview.viewport.view, driver.editor().session.document.revision());
    driver.press("Sweep the light");
    driver.press("Turntable");
    let after = driver.editor().preview.viewport.view;
    assert!(
        after.light != before.light
            && after.camera.angles != before.camera.angles
            && driver.editor().session.document.revision() == revision
    );
}

#[test]
fn the_wipe_compares_with_a_pinned_picture_which_can_be_saved() {
    let mut driver = Driver::new(&two_tone());
    driver.press("Pin this picture");
    driver.drag(driver.input("out.color"), driver.at([560.0, 300.0]));
    driver.settle();
    let (left, right, grey) = (driver.on_ball(-0.2, 0.4), driver.on_ball(0.4, 0.4), srgb(0.8).round() as u8);
    assert_eq!([left, right].map(|side| driver.color_at(side)[0]), [255, grey]);
    driver.drag(driver.widget("Wipe").center(), driver.on_ball(0.7, 0.0));
    assert_eq!(driver.color_at(right)[0], 255);
    driver.press("Save picture");
    driver.choose_path("shot.png");
    let shot = image::open(driver.sandbox.path("shot.png")).unwrap().into_rgb8();
    assert_eq!((shot.height(), shot[(shot.width() / 2, 540)][0]), (1080, grey));
}

#[test]
fn on_the_character_a_click_opens_a_parts_graph_and_the_head_turns() {
    let mut look = two_tone();
    look["model"] = json!(null);
    look["graphs"]["face"] = look["graphs"]["body"].clone();
    let mut driver = Driver::new(&look);
    driver.press("Frame the face");
    driver.settle();
    assert_eq!(driver.editor().preview.viewport.framing, Framing::Face);
    driver.click(driver.on_ball(0.05, -0.42));
    assert_eq!(
        (driver.editor().session.scope().name(), driver.editor().session.part.as_deref()),
        ("face", Some("Face"))
    );
    driver.move_to(driver.header("edge"));
    let ahead = driver.preview();
    driver.press("Pose");
    driver.press("Head Turn");
    driver.enter("40");
    driver.tap(Key::Escape);
    driver.settle();
    assert!(
        driver.editor().preview.viewport.view.head == [40.0, 0.0] && mean_difference(&ahead, &driver.preview()) > 3.0
    );
    driver.press("Role");
    driver.press("Hidden");
    driver.settle();
    assert_eq!(driver.look()["parts"], json!({ "Face": { "role": "hidden" } }));
    driver.press("Frame the body");
    assert!(driver.editor().preview.viewport.view.camera.half_height > 0.8);
}

#[test]
fn rewiring_builds_only_that_graph_off_the_ui_thread_and_undo_builds_nothing() {
    let mut look = two_tone();
    look["model"] = json!(null);
    look["graphs"]["hair"] = look["graphs"]["body"].clone();
    look["graphs"]["body"]["folded"] = json!(["edge", "lambert"]);
    let mut driver = Driver::new(&look);
    let built = |driver: &Driver| driver.editor().preview.engine.workshop.pipelines_built();
    let (before, programs) = (built(&driver), driver.editor().preview.engine.workshop.programs_built());
    let shown = driver.editor().preview.engine.prepared.clone().unwrap();
    driver.pull(driver.output("lambert.value"), driver.input("out.color"), PointerButton::Primary);
    driver.button(driver.input("out.color"), PointerButton::Primary, false);
    assert!(
        driver.editor().preview.engine.is_busy()
            && std::sync::Arc::ptr_eq(&shown, driver.editor().preview.engine.prepared.as_ref().unwrap())
    );
    driver.settle();
    let rebuilt = driver.editor().preview.engine.workshop.programs_built();
    driver.key(CONTROL, Key::Z);
    assert!(built(&driver) > before && !driver.editor().preview.engine.is_busy());
    // The two graphs at the start, and the changed one again.
    assert_eq!((programs, rebuilt, driver.editor().preview.engine.workshop.programs_built()), (2, 3, 3));
}

#[test]
fn a_new_wire_shows_before_its_pipelines_are_built_and_they_change_nothing() {
    let mut driver = Driver::new(&two_tone());
    let before = driver.preview();
    let shown = |driver: &Driver| driver.editor().preview.viewport.shown().unwrap().clone();
    let old = shown(&driver);
    driver.pull(driver.output("lambert.value"), driver.input("out.color"), PointerButton::Primary);
    driver.button(driver.input("out.color"), PointerButton::Primary, false);
    while shown(&driver).has_shaders_of(&old) {
        driver.steps(1);
    }
    assert!(!shown(&driver).is_compiled());
    let interpreted = driver.preview();
    driver.settle();
    assert!(shown(&driver).is_compiled());
    let difference = crate::support::mean_difference;
    assert!(difference(&interpreted, &before) > 2.0 && difference(&interpreted, &driver.preview()) < 0.3);
}

#[test]
fn an_idle_editor_asks_for_no_repaint() {
    let mut driver = Driver::new(&two_tone());
    driver.click(driver.header("edge"));
    driver.settle();
    driver.steps(120);
    let draws = driver.editor().preview.viewport.draws();
    driver.steps(5);
    let delay = driver.harness.output().viewport_output[&eframe::egui::ViewportId::ROOT].repaint_delay;
    assert!(
        delay > std::time::Duration::from_secs(3600) && driver.editor().preview.viewport.draws() == draws,
        "{:?}",
        driver.harness.ctx.repaint_causes()
    );
}
