//! The editor when its graphics device fails, and when the system closes its window.

use std::sync::atomic::Ordering;

use celgraph::internals::render::Gpu;
use eframe::egui::{Key, PointerButton, ViewportCommand, ViewportEvent, ViewportId};
use egui_kittest::Harness;

use super::driver::{CONTROL, Driver, two_tone};
use crate::support::mean_difference;

fn preview_gpu(driver: &Driver) -> Gpu {
    driver.editor().preview.engine.workshop.gpu.clone()
}

fn is_on_device(driver: &mut Driver) -> bool {
    let shown = driver.editor().preview.viewport.shown();
    shown.is_some_and(|shown| shown.is_compiled()) && driver.editor().is_settled()
}

fn window_commands(driver: &Driver) -> &[ViewportCommand] {
    &driver.harness.output().viewport_output[&ViewportId::ROOT].commands
}

/// Lets go of a new wire, and returns while its shader is still on its way.
fn rewire(driver: &mut Driver) {
    driver.pull(driver.output("lambert.value"), driver.input("out.color"), PointerButton::Primary);
    driver.button(driver.input("out.color"), PointerButton::Primary, false);
    assert!(driver.editor().preview.engine.is_busy());
}

/// The preview shows the new wire, and undoing it gives the picture from before.
#[track_caller]
fn assert_recovers(driver: &mut Driver) {
    driver.wait_for("the device's picture", is_on_device);
    let mut unharmed = Driver::new(&two_tone());
    let before = unharmed.preview();
    rewire(&mut unharmed);
    unharmed.settle();
    assert_eq!(driver.look()["graphs"], unharmed.look()["graphs"]);
    assert!(mean_difference(&before, &unharmed.preview()) > 2.0);
    assert!(mean_difference(&driver.preview(), &unharmed.preview()) < 0.05);
    assert_eq!(driver.editor().session.late_problems, []);
    assert!(driver.editor().preview.thumbnails.picture(driver.index("lambert")).is_some());
    driver.key(CONTROL, Key::Z);
    driver.settle();
    assert!(mean_difference(&driver.preview(), &before) < 0.05);
}

#[test]
fn a_lost_window_device_gives_a_new_window_with_the_work_and_its_history() {
    let mut driver = Driver::new(&two_tone());
    rewire(&mut driver);
    let gpu = driver.editor().preview.window_gpu();
    gpu.device.destroy();
    gpu.wait();
    driver.steps(1);
    assert!(driver.editor().needs_new_window() && window_commands(&driver).contains(&ViewportCommand::Close));
    assert!(driver.harness.output().shapes.is_empty(), "egui panics if it has to paint on a lost device");

    let mut editor = driver.harness.into_state();
    driver.harness = Harness::builder()
        .with_size([1600.0, 800.0])
        .with_step_dt(1.0 / 60.0)
        .with_max_steps(1000)
        .wgpu()
        .build_eframe(|creation| {
            editor.move_to_window(creation);
            editor
        });
    assert!(!driver.editor().needs_new_window() && !driver.editor().session.document.is_saved());
    assert_recovers(&mut driver);
}

#[test]
fn a_lost_preview_device_is_replaced_in_the_same_window() {
    let mut driver = Driver::new(&two_tone()).with_own_device();
    rewire(&mut driver);
    let gpu = preview_gpu(&driver);
    gpu.device.destroy();
    gpu.wait();
    driver.wait_for("another device", |driver| !std::sync::Arc::ptr_eq(&preview_gpu(driver).driver, &gpu.driver));
    assert!(!driver.editor().needs_new_window());
    assert_recovers(&mut driver);
}

#[test]
fn a_passing_error_of_the_device_bars_nothing() {
    // One error meets the picture alone, and a run of them meets the compiler and the first restart too.
    for errors in [1, 4] {
        let mut driver = Driver::new(&two_tone());
        let (gpu, workshop) = (preview_gpu(&driver), driver.editor().preview.engine.workshop.clone());
        gpu.errors_to_inject.store(errors, Ordering::Relaxed);
        rewire(&mut driver);
        driver.wait_for("the errors and a restart", |driver| {
            gpu.error_count() == errors
                && !driver.editor().preview.awaits_restart()
                && !std::sync::Arc::ptr_eq(&workshop, &driver.editor().preview.engine.workshop)
        });
        assert_recovers(&mut driver);
    }
}

#[test]
fn a_device_of_its_own_gives_the_same_screen_and_the_window_does_not_wait_for_it() {
    let (mut sharing, mut own) = (Driver::new(&two_tone()), Driver::new(&two_tone()).with_own_device());
    assert!(mean_difference(&sharing.screenshot(), &own.screenshot()) < 0.01);
    let draws = [&mut sharing, &mut own].map(|driver| {
        let before = driver.editor().preview.viewport.draws();
        driver.harness.state_mut().preview.viewport.view.camera.angles = [-60.0, 10.0];
        driver.steps(1);
        driver.editor().preview.viewport.draws() - before
    });
    assert_eq!(draws, [1, 0]);
    sharing.settle();
    own.settle();
    assert!(mean_difference(&sharing.screenshot(), &own.screenshot()) < 0.01);
}

#[test]
fn closing_a_minimised_window_asks_about_unsaved_work() {
    let mut driver = Driver::new(&two_tone());
    rewire(&mut driver);
    // eframe runs only an app's `logic` while its window is hidden.
    let (context, mut input) = (driver.harness.ctx.clone(), eframe::egui::RawInput::default());
    input.viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
    let output = context.run_logic(&input, |context| {
        eframe::App::logic(driver.harness.state_mut(), context, &mut eframe::Frame::_new_kittest());
    });
    let commands = &output.viewport_commands[&ViewportId::ROOT];
    assert!(commands.contains(&ViewportCommand::CancelClose) && commands.contains(&ViewportCommand::Minimized(false)));
    driver.steps(3);
    driver.press("Cancel");
    assert!(
        !window_commands(&driver).contains(&ViewportCommand::Close) && !driver.editor().session.document.is_saved()
    );
}
