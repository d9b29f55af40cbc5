//! The whole editor without its window: the waits for a first picture and for a new wire, and its memory.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use celgraph::internals::document::{Document, End, Look};
use celgraph::internals::editor::commands::Screen;
use celgraph::internals::editor::{Editor, device};
use celgraph::internals::library::Value;
use egui_kittest::Harness;

use crate::{median, median_ms, report, time_ms};

const RUNS: usize = 3;
/// In the order of `measure_one_launch`'s figures, after the memory.
const WAITS: [&str; 5] = [
    "Launch to the first picture, in base colours",
    "Launch to the finished look",
    "A changed value, until its frame can be drawn",
    "A new wire in the body graph, until its picture",
    "The longest that the window stood still meanwhile",
];

/// Each launch is a process, so that the memory is the editor's alone. The first finds Mesa's shader cache empty.
pub fn measure() {
    if crate::frames::gene().is_none() {
        return;
    }
    let pair = |_| {
        let cache = tempfile::tempdir().unwrap();
        [(); 2].map(|()| -> Vec<f64> {
            let mut command = Command::new(std::env::current_exe().unwrap());
            command.arg("editor-alone").env("MESA_SHADER_CACHE_DIR", cache.path()).stderr(Stdio::inherit());
            serde_json::from_slice(&command.output().unwrap().stdout).unwrap()
        })
    };
    let runs: Vec<_> = (0..RUNS).map(pair).collect();
    let figure = |row: usize| [0, 1].map(|launch| median(runs.iter().map(|run| run[launch][row]).collect()));
    report("An idle editor with `zzz` on Gene (the target)", [figure(0)[0].max(figure(0)[1]), 400.0], "MB", 1.0);
    println!("\n| Wait, with `zzz` on Gene | The first time | Later |\n|---|---|---|");
    for (row, wait) in (1..).zip(WAITS) {
        let [first, later] = figure(row);
        println!("| {wait} | {first:.0} ms | {later:.0} ms |");
    }
}

/// Returns the longest frame. Each waits for the device's queue, as a window's does to show it.
fn until(harness: &mut Harness<Editor>, done: impl Fn(&Editor) -> bool) -> f64 {
    let mut longest: f64 = 0.0;
    loop {
        longest = longest.max(time_ms(|| {
            harness.step();
            harness.state().preview.engine.workshop.gpu.wait();
        }));
        if done(harness.state()) {
            return longest;
        }
        std::thread::sleep(Duration::from_millis(16));
    }
}

/// Zero on a system that does not tell.
fn resident_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.split("VmRSS:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
    kibibytes.unwrap_or_default() * 1024.0 / 1e6
}

pub fn measure_one_launch() {
    let start = Instant::now();
    let since_start = || start.elapsed().as_secs_f64() * 1e3;
    let mut look = Look::open("zzz".as_ref()).unwrap();
    look.set_model(&crate::frames::gene().unwrap());
    let mut setup = egui_kittest::wgpu::default_wgpu_setup();
    device::configure(&mut setup);
    let builder = Harness::builder().with_size([1600.0, 950.0]).with_step_dt(1.0 / 60.0).wgpu_setup(setup);
    let mut harness =
        builder.build_eframe(|creation| Editor::new(creation, Document::new(look, None), "zzz", None).unwrap());
    harness.state_mut().files.settings.preferences.screen = Screen::Nodes;
    until(&mut harness, |editor| editor.preview.viewport.draws > 0);
    let first = since_start();
    until(&mut harness, |editor| !editor.preview.engine.is_busy());
    let finished = since_start();
    // Close enough for thumbnails, which take memory too.
    let editor = harness.state_mut();
    editor.canvas.look_at(&editor.session, editor.canvas.layout.whole(editor.session.graph()).center(), 0.7);
    until(&mut harness, Editor::is_settled);
    std::thread::sleep(Duration::from_millis(500));
    let megabytes = resident_megabytes();

    let mut step = 0.0;
    let drag = median_ms(21, || {
        step += 0.001;
        let editor = harness.state_mut();
        editor.session.drag("Drag", |look| look.parameters["outline_width"].value = Some(Value::Number(1.0 + step)));
        editor.preview.engine.update(&eframe::egui::Context::default(), &mut editor.session);
    });
    until(&mut harness, Editor::is_settled);
    let mut longest = 0.0;
    let rewire = time_ms(|| {
        harness.state_mut().session.edit_graph("Wire", |graph| {
            let [rim, scene] = ["rim", "scene"].map(|id| graph.find(id).unwrap());
            graph.connect(&End::new(rim, ""), &End::new(scene, "base"));
        });
        longest = until(&mut harness, |editor| !editor.preview.engine.is_busy());
    });
    longest = longest.max(until(&mut harness, Editor::is_settled));
    println!("{:?}", [megabytes, first, finished, drag, rewire, longest]);
}
