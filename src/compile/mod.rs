//! From a look to WGSL: check types → drop dead nodes → emit → validate with naga.
//!
//! [`check`] judges every graph and group once and reports all faults. [`emit`] then walks back from the
//! output nodes of one graph. A group becomes a function, specialised for the stage, the outputs that are
//! read, and the textures and switches that it is given.

mod bindings;
mod body;
mod check;
mod checked;
mod emit;
mod emitter;
mod expose;
mod groups;
mod identifiers;
mod link;
mod needs;
pub mod pass;
pub mod plan;
mod problem;
mod shader;
mod stages;
mod typing;
mod validate;

pub use check::check;
pub use checked::{Checked, CheckedGraph, CheckedNode, Source};
pub use emit::{Target, TileShape, Values, emit};
pub use expose::Exposed;
pub use identifiers::comment;
pub use needs::{Need, Needs};
pub use problem::{Problem, ProblemKind};
pub use shader::{Shader, TextureBinding, UniformField};
pub use validate::{faults_in, validate};

use std::time::{Duration, Instant};

use crate::document::{Catalog, Look, Scope};

/// A whole look's shaders. A graph with an error has none.
pub struct Compiled {
    pub shaders: Vec<Shader>,
    pub problems: Vec<Problem>,
    /// From the graphs to the text.
    pub emit_time: Duration,
    pub validate_time: Duration,
}

impl Compiled {
    pub fn is_ok(&self) -> bool {
        !self.problems.iter().any(Problem::is_error)
    }
}

pub fn compile(look: &Look, catalog: &Catalog, values: Values) -> Compiled {
    let start = Instant::now();
    let checked = check(look, catalog);
    let (mut shaders, mut problems) = (Vec::new(), checked.problems.clone());
    for scope in
        look.graphs.keys().map(|name| Scope::Role(name.as_str().into())).filter(|scope| checked.is_sound(scope))
    {
        match emit(look, catalog, &checked, &scope, &Target::Passes, values) {
            Ok(shader) => shaders.push(shader),
            Err(problem) => problems.push(*problem),
        }
    }
    let emit_time = start.elapsed();
    let faults = faults_in(&Vec::from_iter(&shaders));
    let mut valid = Vec::new();
    for (shader, fault) in shaders.into_iter().zip(faults) {
        match fault {
            Some(problem) => problems.push(problem),
            None => valid.push(shader),
        }
    }
    // A fault in a group shows in every graph that uses it.
    problems.dedup();
    Compiled { shaders: valid, problems, emit_time, validate_time: start.elapsed() - emit_time }
}
