//! From a graph to WGSL, beside three.js, Babylon.js, MaterialX and naga.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

use celgraph::internals::compile::{Shader, Target, Values, check, compile, emit, validate};
use celgraph::internals::document::{Catalog, End, Graph, Look, Node, Scope};
use celgraph::internals::library::{Library, Value};

use crate::{median_ms, report, side_by_side};

/// Counts the heap, but only while asked to, so that the timings do not pay for it.
struct Counting;

static COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

fn count(bytes: isize) {
    if COUNTING.load(Relaxed) {
        PEAK.fetch_max(HELD.fetch_add(bytes, Relaxed) + bytes, Relaxed);
    }
}

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// v0 = position, v(i) = mix(v(i-1), sin(v(i div 2)), weight): two nodes a step, laid out 40 to a row.
pub fn chain(nodes: usize) -> Look {
    let mut graph = Graph::default();
    let add = |graph: &mut Graph, id: String, kind: &str| {
        let place = [(graph.len() % 40) as f32 * 260.0, (graph.len() / 40) as f32 * 240.0];
        graph.add(Node { id: id.into(), ..Node::new(kind, place) })
    };
    let mut values = vec![add(&mut graph, "v0".to_owned(), "position")];
    for step in 1..=nodes / 2 {
        let (wave, blend) = (add(&mut graph, format!("s{step}"), "sin"), add(&mut graph, format!("v{step}"), "mix"));
        for (from, to, input) in [(values[step / 2], wave, "x"), (values[step - 1], blend, "a"), (wave, blend, "b")] {
            graph.connect(&End::new(from, "value"), &End::new(to, input));
        }
        graph.set(&End::new(blend, "t"), Value::Number((step % 9 + 1) as f64 / 10.0));
        values.push(blend);
    }
    let surface = add(&mut graph, "out".to_owned(), "surface");
    graph.connect(&End::new(values[nodes / 2], "value"), &End::new(surface, "color"));
    Look { graphs: [("body".to_owned(), graph.into())].into(), ..Look::plain() }
}

/// Each peer's name and milliseconds. `tools/bench` installs them.
fn peers(nodes: usize) -> Vec<(String, f64)> {
    let Some(folder) = std::env::var_os("CELGRAPH_PEERS") else { return Vec::new() };
    let folder = Path::new(&folder);
    let programs = [
        ("node".into(), &["--stack-size=50000", "js_chain.mjs"][..]),
        (folder.join("venv/bin/python"), &["materialx_chain.py"]),
    ];
    let outputs = programs.map(|(program, arguments)| {
        Command::new(program).args(arguments).arg((nodes / 2).to_string()).current_dir(folder).output().unwrap().stdout
    });
    let text = String::from_utf8(outputs.concat()).unwrap();
    text.lines()
        .filter_map(|line| Some((line.split(' ').next()?.to_owned(), line.split_once("ms=")?.1.parse().ok()?)))
        .collect()
}

pub fn measure() {
    let (catalog, scope) = (Catalog::new(Library::bundled().clone()), Scope::Role("body".into()));
    let text = |look: &Look| -> Shader {
        emit(look, &catalog, &check(look, &catalog), &scope, &Target::Passes, Values::Constant).unwrap()
    };
    for nodes in [100, 1000] {
        let (look, peers) = (chain(nodes), peers(nodes));
        let (shader, ours) = (text(&look), median_ms(501, || text(&look)));
        let listed: Vec<String> = peers.iter().map(|(name, ms)| format!("{name} {ms} ms")).collect();
        let fastest = peers.iter().map(|(_, ms)| *ms).fold(f64::NAN, f64::min);
        report(&format!("Graph to text, {nodes} nodes ({})", listed.join(", ")), [ours, fastest], "ms", Some(0.05));
        let validated = median_ms(101, || validate(&text(&look)).is_ok());
        report(
            &format!("The same with validation, {nodes} nodes (the same peer, which validates nothing)"),
            [validated, fastest],
            "ms",
            None,
        );
        let times = side_by_side(101, || validate(&text(&look)).is_ok(), || validate(&shader).is_ok());
        report(&format!("The same with validation, {nodes} nodes (naga alone)"), times, "ms", Some(1.25));
    }
    let (large, small) = (chain(10_000), chain(1000));
    for name in ["starrail", "genshin", "zzz"] {
        let preset = Look::open(name.as_ref()).unwrap();
        let compiled = |look: &Look| assert!(compile(look, &catalog, Values::Constant).is_ok());
        let times = side_by_side(101, || compiled(&preset), || compiled(&small));
        report(&format!("Every graph of `{name}` to validated text (the chain of 1,000)"), times, "ms", None);
    }
    let compare = |work: &str| {
        // Ten small runs a turn, so that the baseline has the processor's caches as it would alone.
        let ten_small = || (0..10).for_each(|_| drop(black_box(text(&small))));
        let [once, ten_times] = side_by_side(301, || text(&large), ten_small);
        report(work, [once, ten_times / 10.0], "ms", Some(12.0));
    };
    compare("10,000 nodes checked and emitted, on a new heap (1,000)");
    // glibc keeps as much free memory as twice the largest block that it has had back.
    drop(black_box(vec![1_u8; 4 << 20]));
    compare("The same after a texture has been freed, as in the editor (1,000)");
    let peak = |look: &Look| {
        [&HELD, &PEAK].iter().for_each(|counter| counter.store(0, Relaxed));
        COUNTING.store(true, Relaxed);
        text(look);
        COUNTING.store(false, Relaxed);
        PEAK.load(Relaxed) as f64 / 1e6
    };
    report("Their peak memory (1,000)", [peak(&large), peak(&small)], "MB", Some(12.0));
}
