//! Measures each wait that an artist meets beside its baseline, in one run. `tools/bench` starts it.

mod canvas;
mod compiler;
mod editor;
mod frames;
mod motion;
mod three;
mod window;

use std::time::Instant;

/// The median time of `work`, in milliseconds.
fn median_ms<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    median((0..runs).map(|_| time_ms(&mut work)).collect())
}

fn time_ms<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64() * 1e3
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The medians of two jobs, run by turns so that both meet the same machine.
fn side_by_side<A, B>(runs: usize, mut ours: impl FnMut() -> A, mut baseline: impl FnMut() -> B) -> [f64; 2] {
    let (a, b) = (0..runs).map(|_| (time_ms(&mut ours), time_ms(&mut baseline))).unzip();
    [a, b].map(median)
}

/// One row of the table. `most` is the largest ratio that meets the target, if there is one.
fn report(work: &str, [ours, baseline]: [f64; 2], unit: &str, most: Option<f64>) {
    let (ratio, digits) = (ours / baseline, if ours < 1.0 { 3 } else { 1 });
    let verdict = match most {
        Some(most) if ratio <= most => format!("{most}, met"),
        Some(most) => format!("{most}, **missed**"),
        None => String::new(),
    };
    println!("| {work} | {ours:.digits$} {unit} | {baseline:.digits$} {unit} | {ratio:.3} | {verdict} |");
}

fn main() {
    // Cargo adds `--bench`; any other word picks the parts to run.
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let runs = |part: &str| wanted.is_empty() || wanted.iter().any(|word| word == part);
    if wanted.first().is_some_and(|word| word == "editor-alone") {
        return editor::measure_one_launch();
    }
    println!("| Work | celgraph | Baseline | Ratio | At most |\n|---|---|---|---|---|");
    let parts: [(&str, fn()); 6] = [
        ("compiler", compiler::measure),
        ("canvas", canvas::measure),
        ("frames", frames::measure),
        ("opening", frames::measure_opening),
        ("motion", motion::measure),
        ("editor", editor::measure),
    ];
    parts.iter().filter(|(name, _)| runs(name)).for_each(|(_, measure)| measure());
}
