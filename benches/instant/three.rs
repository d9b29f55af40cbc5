//! A new wire in a three.js node material as large as the body of `zzz`, on the same character, in Chromium.

use std::path::Path;
use std::process::{Command, Stdio};

use celgraph::internals::compile::{Values, compile, validate};
use celgraph::internals::document::{Catalog, Look};
use naga::{Expression, TypeInner};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Waits {
    pub backend: String,
    pub value_ms: f64,
    pub wire_ms: f64,
}

/// The graph's nodes, its operations on single numbers, and its textures. A function counts once, however often it is called.
fn size_of_body() -> [usize; 3] {
    let look = Look::open("zzz".as_ref()).unwrap();
    let shaders = compile(&look, &Catalog::for_look(&look), Values::Live).shaders;
    let body = shaders.iter().find(|shader| shader.scope.name() == "body").unwrap();
    let (module, info) = validate(body).unwrap();
    let mut operations = 0;
    for (handle, function) in module.functions.iter() {
        for (expression, kind) in function.expressions.iter() {
            if matches!(kind, Expression::Binary { .. } | Expression::Math { .. } | Expression::Select { .. }) {
                operations += match info[handle][expression].ty.inner_with(&module.types) {
                    TypeInner::Vector { size, .. } => *size as usize,
                    _ => 1,
                };
            }
        }
    }
    [look.graphs["body"].len(), operations, body.textures.len()]
}

/// None unless `tools/bench` has installed the peers.
pub fn rewire(model: &Path, size: [u32; 2]) -> Option<Waits> {
    let (peers, folder) = (std::env::var_os("CELGRAPH_PEERS")?, tempfile::tempdir().unwrap());
    let mut export = Command::new(env!("CARGO_BIN_EXE_celgraph"));
    export.args(["export", "simple-toon", "--target", "three", "--model"]).arg(model).arg("-o").arg(folder.path());
    let written = String::from_utf8(export.output().unwrap().stdout).unwrap();
    let glb = written.lines().find(|file| file.ends_with(".glb")).unwrap();
    let mut node = Command::new("node");
    node.current_dir(peers).args(["three_rewire.mjs", glb]);
    node.args(size.map(|side| side.to_string())).args(size_of_body().map(|count| count.to_string()));
    Some(serde_json::from_slice(&node.stderr(Stdio::inherit()).output().unwrap().stdout).unwrap())
}
