//! The whole editor without its window: the waits after launch and after an edit, its stalls, and its memory.

use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::{Duration, Instant};

use celgraph::internals::document::{End, Look};
use celgraph::internals::editor::Editor;
use celgraph::internals::library::Value;
use serde::{Deserialize, Serialize};

use crate::window::Window;
use crate::{median, report, three};

const RUNS: usize = 3;
/// Each in turn becomes the colour that the rim lights, which gives a new shader and leaves no node unused.
const NEW_SOURCES: [&str; 3] = ["tinted", "deep", "matt"];

/// What one launch measured. Times are in milliseconds.
#[derive(Default, Serialize, Deserialize)]
struct Figures {
    first_picture: f64,
    finished_look: f64,
    look_compiled: f64,
    value: f64,
    wire: f64,
    wire_compiled: f64,
    longest_frame: f64,
    median_frame: f64,
    megabytes: f64,
    picture_size: [u32; 2],
}

/// Each launch is a process, so that the memory is the editor's alone. The first of a pair finds every cache empty.
pub fn measure() {
    let Some(gene) = crate::frames::gene() else { return };
    let pair = |_| {
        let caches = tempfile::tempdir().unwrap();
        [(); 2].map(|()| -> Figures {
            let mut command = Command::new(std::env::current_exe().unwrap());
            command.arg("editor-alone").env("MESA_SHADER_CACHE_DIR", caches.path()).env("CELGRAPH_HOME", caches.path());
            serde_json::from_slice(&command.stderr(Stdio::inherit()).output().unwrap().stdout).unwrap()
        })
    };
    let runs: Vec<[Figures; 2]> = (0..RUNS).map(pair).collect();
    let medians = |figure: fn(&Figures) -> f64| {
        [0, 1].map(|launch| median(runs.iter().map(|run| figure(&run[launch])).collect()))
    };
    let waits = [
        ("Launch to the first picture", medians(|figures| figures.first_picture)),
        ("Launch to the finished look", medians(|figures| figures.finished_look)),
        ("Launch until the device has taken over from the interpreter", medians(|figures| figures.look_compiled)),
        ("A changed value, until its picture", medians(|figures| figures.value)),
        ("A new wire, until its picture", medians(|figures| figures.wire)),
        ("A new wire, until the device has taken over", medians(|figures| figures.wire_compiled)),
        ("The window's longest frame", medians(|figures| figures.longest_frame)),
        ("Its median frame", medians(|figures| figures.median_frame)),
    ];
    let [finished_look, value, wire, longest_frame] = [1, 3, 4, 6].map(|row| waits[row].1[0]);
    let size @ [width, height] = runs[0][0].picture_size;
    report(
        &format!("A new wire to its {width}×{height} picture, with empty caches (a changed value)"),
        [wire, value],
        "ms",
        Some(3.0),
    );
    if let Some(three) = three::rewire(&gene, size) {
        report(&format!("The same wire (three.js on {})", three.backend), [wire, three.wire_ms], "ms", None);
        report("A new wire in three.js (a changed value in three.js)", [three.wire_ms, three.value_ms], "ms", None);
    }
    report("Launch to the finished look, with empty caches (the target)", [finished_look, 3000.0], "ms", Some(1.0));
    report("The window's longest frame, with empty caches (the target)", [longest_frame, 100.0], "ms", Some(1.0));
    let [first, later] = medians(|figures| figures.megabytes);
    report("An idle editor with `zzz` on Gene (the target)", [first.max(later), 400.0], "MB", Some(1.0));
    println!("\n| Wait, with `zzz` on Gene | The first time | Later |\n|---|---|---|");
    for (wait, [first, later]) in waits {
        println!("| {wait} | {first:.0} ms | {later:.0} ms |");
    }
}

/// Whether the screen has the document as it is, at full resolution.
fn shows_document(editor: &Editor) -> bool {
    let (engine, viewport) = (&editor.preview.engine, &editor.preview.viewport);
    let is_current =
        engine.prepared.as_ref().zip(viewport.shown()).is_some_and(|(wanted, shown)| Arc::ptr_eq(wanted, shown));
    is_current && !engine.is_behind() && viewport.is_sharp()
}

fn is_on_device(editor: &Editor) -> bool {
    shows_document(editor) && !editor.preview.engine.is_busy()
}

/// Zero on a system that does not tell.
fn resident_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.split("VmRSS:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
    kibibytes.unwrap_or_default() * 1024.0 / 1e6
}

pub fn measure_one_launch() {
    let since = |start: Instant| start.elapsed().as_secs_f64() * 1e3;
    let (start, mut figures) = (Instant::now(), Figures::default());
    let mut look = Look::open("zzz".as_ref()).unwrap();
    look.set_model(&crate::frames::gene().unwrap());
    let mut window = Window::open(look);
    window.run_until(|editor| editor.preview.viewport.draws() > 0);
    figures.first_picture = since(start);
    window.run_until(shows_document);
    figures.finished_look = since(start);
    window.run_until(is_on_device);
    figures.look_compiled = since(start);
    figures.picture_size = window.editor().preview.viewport.full_size;

    // Close enough for thumbnails, which take memory too.
    let editor = window.editor();
    editor.canvas.look_at(&editor.session, editor.canvas.layout.whole(editor.session.graph()).center(), 0.7);
    window.run_until(Editor::is_settled);
    std::thread::sleep(Duration::from_millis(500));
    figures.megabytes = resident_megabytes();

    let (mut values, mut wires, mut wires_compiled) = (Vec::new(), Vec::new(), Vec::new());
    for (step, source) in (1..).zip(NEW_SOURCES) {
        let start = Instant::now();
        let width = Some(Value::Number(1.0 + 0.1 * f64::from(step)));
        window.editor().session.edit("Value", |look| look.parameters["outline_width"].value = width);
        window.run_until(shows_document);
        values.push(since(start));
        window.run_until(Editor::is_settled);

        let start = Instant::now();
        window.editor().session.edit_graph("Wire", |graph| {
            let [from, to] = [source, "rim"].map(|id| graph.find(id).unwrap());
            graph.connect(&End::new(from, ""), &End::new(to, "diffuse"));
        });
        window.run_until(shows_document);
        wires.push(since(start));
        assert!(window.editor().preview.engine.is_busy(), "the wire from {source} gave no new shader");
        window.run_until(is_on_device);
        wires_compiled.push(since(start));
        window.run_until(Editor::is_settled);
    }
    figures.value = median(values);
    figures.wire = median(wires);
    figures.wire_compiled = median(wires_compiled);
    figures.longest_frame = window.frame_times.iter().copied().fold(0.0, f64::max);
    figures.median_frame = median(window.frame_times);
    println!("{}", serde_json::json!(figures));
}
