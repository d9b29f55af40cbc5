//! Playing a motion in the editor.

use eframe::egui::{Key, Modifiers};
use glam::Quat;
use image::AnimationDecoder;
use serde_json::json;

use super::driver::Driver;
use crate::motion::players::one_bone;
use crate::motion::writers::{HAND, LINEAR, MIXAMO, Vmd};
use crate::support::{Sandbox, linear, painted_by};

/// A card that is as red as it is far forward, with a motion that brings it 1 m forward in this many frames.
fn playing(frames: u32) -> Driver {
    let (sandbox, mut look) = (Sandbox::new(), painted_by("vec3f(geometry.position.z, 0.0, 1.0)"));
    one_bone(&sandbox);
    look["model"] = json!("a.pmx");
    let forward =
        Vmd::default().shift("センター", [0.0; 3]).bone("センター", frames, [0.0, 0.0, -12.5], Quat::IDENTITY, LINEAR);
    sandbox.write("a.vmd", forward.bytes());
    let mut driver = Driver::in_sandbox(sandbox, &look);
    driver.settle();
    driver.let_go_of_file("a.vmd");
    driver.wait_for("the motion to play", |driver| driver.has("Pause"));
    driver
}

fn red(driver: &mut Driver) -> f32 {
    driver.settle();
    linear(driver.color_at(driver.editor().preview.viewport.rect.center())[0])
}

#[test]
fn a_dropped_motion_plays_through_edits_and_can_be_paused_and_scrubbed() {
    let mut driver = playing(3000);
    let before = driver.editor().preview.viewport.timeline.time;
    driver.add("fresnel", [200.0, 300.0]);
    assert!(driver.has("Pause") && driver.editor().preview.viewport.timeline.time > before);

    driver.press("Pause");
    let middle = driver.widget("Timeline").center();
    driver.click(middle);
    assert!((red(&mut driver) - 0.5).abs() < 0.03);
    let draws = driver.editor().preview.viewport.draws();
    driver.steps(10);
    assert_eq!(driver.editor().preview.viewport.draws(), draws, "a paused picture is not drawn again");

    driver.sandbox.write("cut.vmd", &Vmd::default().shift("センター", [0.0; 3]).bytes()[..90]);
    driver.drop_file("cut.vmd");
    driver.wait_for("the refusal", |driver| {
        driver.editor().session.notice.as_ref().is_some_and(|notice| notice.text.contains("cut.vmd"))
    });
    assert!((red(&mut driver) - 0.5).abs() < 0.03, "the picture stays");
}

#[test]
fn a_video_is_saved_whole_or_cancelled() {
    let start = |driver: &mut Driver| {
        driver.press("Pause");
        driver.press(&format!("Motion {}", egui_phosphor::regular::CARET_DOWN));
        driver.press("Save Video…");
        driver.type_path("film.apng");
    };
    let mut driver = playing(4);
    start(&mut driver);
    driver.settle();
    let file = std::io::BufReader::new(std::fs::File::open(driver.sandbox.path("film.apng")).unwrap());
    let frames =
        image::codecs::png::PngDecoder::new(file).unwrap().apng().unwrap().into_frames().collect_frames().unwrap();
    let reds = frames.iter().map(|frame| linear(frame.buffer()[(frame.buffer().width() / 2, 360)][0]));
    assert_eq!(reds.map(|red| (4.0 * red).round()).collect::<Vec<_>>(), [0.0, 1.0, 2.0, 3.0]);

    let mut driver = playing(30_000);
    start(&mut driver);
    driver.wait_for("the progress bar", |driver| driver.has("Cancel"));
    driver.press("Cancel");
    driver.settle();
    assert!(!driver.sandbox.path("film.apng").exists() && driver.has("Play"));
}

#[test]
fn the_motion_and_its_camera_are_edits_of_the_look() {
    let mut driver = playing(3000);
    driver.press("Pause");
    driver.sandbox.write("camera.vmd", Vmd::default().camera(0, 50.0, [0.0; 3], [0.0; 3], LINEAR).bytes());
    driver.let_go_of_file("camera.vmd");
    driver.wait_for("the camera to join", |driver| driver.has("Pause"));
    driver.press("Pause");
    let chosen = driver.editor().session.look().pose.motion.clone();
    assert!(chosen.file.unwrap().ends_with("a.vmd") && chosen.camera.unwrap().ends_with("camera.vmd"));
    assert!(driver.editor().preview.viewport.view.camera.position().abs_diff_eq(glam::Vec3::Z * 4.0, 1e-4));

    for _ in 0..2 {
        driver.key(Modifiers::COMMAND, Key::Z);
        driver.settle();
    }
    assert!(!driver.has("Timeline") && driver.editor().preview.viewport.view.camera.fov == 30.0);
}

#[test]
fn a_person_opens_relaxed_without_a_change_to_the_look() {
    let (sandbox, mut look) = (Sandbox::new(), painted_by("vec3f(1.0)"));
    sandbox.write("a.glb", MIXAMO.person(1.0, 0.0).glb());
    look["model"] = json!("a.glb");
    let mut driver = Driver::in_sandbox(sandbox, &look);
    driver.settle();
    let editor = driver.editor();
    let rig = &editor.preview.engine.prepared.as_ref().unwrap().character.model.rig;
    let hand = rig.bones.iter().position(|bone| bone.name == MIXAMO.left(HAND)).unwrap();
    assert!(editor.preview.viewport.timeline.pose.as_ref().unwrap().joint(rig, hand).y < 0.95, "the arms hang");
    assert!(editor.session.document.is_saved() && !editor.preview.viewport.timeline.is_playing);
}
