//! Helpers that reach into the library, or run outside programs.

use std::io::Write;
use std::path::PathBuf;
use std::process::Command;
use std::sync::{Arc, LazyLock};

use celgraph::internals::character::Character;
use celgraph::internals::compile::{Compiled, Values, compile};
use celgraph::internals::document::{Catalog, Look};
use celgraph::internals::library::Library;
use celgraph::internals::render::{Camera, Framing, Gpu, Renderer, View, Workshop};
use image::RgbaImage;
use serde_json::Value;

use crate::support::{Run, project};

pub static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(Library::bundled().clone()));

pub fn parse(look: &Value) -> Look {
    Look::parse(&look.to_string(), "test").unwrap()
}

pub fn compiled(look: &Value) -> Compiled {
    compile(&parse(look), &CATALOG, Values::Constant)
}

/// The WGSL of a look's first graph, which must have no problem at all.
#[track_caller]
pub fn wgsl(look: &Value) -> String {
    let mut compiled = compiled(look);
    assert_eq!(compiled.problems, []);
    compiled.shaders.remove(0).wgsl
}

pub fn preset_names() -> Vec<String> {
    let presets = celgraph::internals::document::presets::all().into_iter();
    presets.filter(|preset| preset.path.is_none()).map(|preset| preset.name).collect()
}

/// Whether files that are made from the product are to be written anew instead of compared.
pub fn updating() -> bool {
    std::env::var_os("CELGRAPH_UPDATE").is_some()
}

/// Draws in this process with live values, for tests that need hundreds of pictures.
pub struct Studio {
    pub workshop: Arc<Workshop>,
    pub character: Arc<Character>,
    renderer: Renderer,
}

impl Studio {
    pub fn new(look: &Look) -> Self {
        let workshop =
            Arc::new(Workshop::new(Gpu::headless().expect("tests need a device, such as Mesa's software one")));
        let character = Arc::new(Character::load(look, &workshop.images).unwrap());
        Self { renderer: Renderer::new(workshop.clone()), workshop, character }
    }

    pub fn view(&self, framing: Framing, angles: [f32; 2]) -> View {
        View { camera: Camera { angles, ..Camera::default() }.framed(&self.character, framing, 1.0), ..View::default() }
    }

    pub fn picture(&mut self, look: &Look, view: &View, side: u32) -> RgbaImage {
        let checked = celgraph::internals::compile::check(look, &CATALOG);
        let emit = |name: &String| {
            use celgraph::internals::compile::{Target, emit};
            let scope = celgraph::internals::document::Scope::Role(name.as_str().into());
            assert!(checked.is_sound(&scope), "{:?}", checked.problems);
            emit(look, &CATALOG, &checked, &scope, &Target::Passes, Values::Live).unwrap()
        };
        let prepared = self
            .workshop
            .prepare_all(look, &self.character, &look.graphs.keys().map(emit).collect::<Vec<_>>())
            .unwrap();
        self.renderer.picture(&prepared, view, [side; 2]).unwrap()
    }
}

/// Whether the tools that `./test` installs are there. If not, says that the test is skipped.
pub fn has_outside_tools() -> bool {
    let found = std::env::var_os("CELGRAPH_NODE_TOOLS").is_some();
    if !found {
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        _ = writeln!(std::io::stderr(), "skipped {test}: it needs the browser and compilers that ./test installs");
    }
    found
}

pub fn node_script(name: &str, arguments: &[PathBuf]) -> Run {
    Run::of(Command::new("node").arg(project("tests/browser").join(name)).args(arguments), "")
}

/// Runs another test of this binary, one marked `#[ignore]`, in a process of its own.
pub fn child_test(name: &str) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", name, "--ignored", "--nocapture"]);
    command
}

/// The same command under a cap on its address space and its processor time.
pub fn capped(command: &Command, megabytes: u32, seconds: u32) -> Command {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("ulimit -v {} && ulimit -t {seconds} && exec \"$@\"", megabytes * 1024)).arg("sh");
    shell
        .arg(command.get_program())
        .args(command.get_args())
        .envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    // Each thread reserves address space, so their number must not depend on the machine.
    shell.env("RAYON_NUM_THREADS", "2").env("LP_NUM_THREADS", "2").env("MALLOC_ARENA_MAX", "2");
    command.get_current_dir().map(|folder| shell.current_dir(folder));
    shell
}

/// v0 = position, v(i) = mix(v(i-1), sin(v(i div 2)), weight): two nodes a step.
pub fn chain(steps: usize) -> Value {
    let mut nodes = serde_json::json!({ "v0": { "type": "position" } });
    let from = |id: String| serde_json::json!({ "from": format!("{id}.value") });
    for step in 1..=steps {
        nodes[format!("s{step}")] =
            serde_json::json!({ "type": "sin", "inputs": { "x": from(format!("v{}", step / 2)) } });
        let inputs = serde_json::json!({ "a": from(format!("v{}", step - 1)), "b": from(format!("s{step}")), "t": (step % 9 + 1) as f64 / 10.0 });
        nodes[format!("v{step}")] = serde_json::json!({ "type": "mix", "inputs": inputs });
    }
    nodes["out"] = serde_json::json!({ "type": "surface", "inputs": { "color": from(format!("v{steps}")) } });
    crate::support::look_of(nodes)
}
