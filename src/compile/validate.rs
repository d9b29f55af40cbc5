//! Runs naga over a shader, and traces what it objects to back to a node and a line of its file.

use std::cmp::Reverse;
use std::error::Error;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};

use super::{Problem, ProblemKind, Shader};

/// As much as the main thread has, since naga recurses into nested expressions.
const STACK_BYTES: usize = 8 << 20;

pub fn validate(shader: &Shader) -> Result<(naga::Module, ModuleInfo), Box<Problem>> {
    let module = naga::front::wgsl::parse_str(&shader.wgsl).map_err(|error| {
        let labels = error
            .labels()
            .map(|(_, label)| label)
            .filter(|label| !label.is_empty() && !error.message().contains(label));
        let message: Vec<&str> = [error.message()].into_iter().chain(labels).chain(error.notes()).collect();
        trace(shader, error.labels().next().map(|(span, _)| span), &message.join("; "))
    })?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::default()).validate(&module).map_err(|error| {
        // The outer errors only say in which function and expression, by handles that mean nothing to an artist.
        let innermost = std::iter::successors(Some(error.as_inner() as &dyn Error), |error| (*error).source()).last();
        trace(
            shader,
            error.spans().last().map(|(span, _)| *span),
            &innermost.map(ToString::to_string).unwrap_or_default(),
        )
    })?;
    Ok((module, info))
}

/// The fault in each shader, if it has one. naga's time goes by the length of the text, so the shaders share the cores.
pub fn faults_in(shaders: &[&Shader]) -> Vec<Option<Problem>> {
    let mut longest_first: Vec<usize> = (0..shaders.len()).collect();
    longest_first.sort_by_key(|index| Reverse(shaders[*index].wgsl.len()));
    let faults = vec![OnceLock::new(); shaders.len()];
    let taken = AtomicUsize::new(0);
    let work = || {
        while let Some(&index) = longest_first.get(taken.fetch_add(1, Ordering::Relaxed)) {
            if let Err(problem) = validate(shaders[index]) {
                _ = faults[index].set(*problem);
            }
        }
    };
    thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        for _ in 1..cores.min(shaders.len()) {
            // Where no thread can be started, this one does it all.
            _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
    faults.into_iter().map(OnceLock::into_inner).collect()
}

fn trace(shader: &Shader, span: Option<naga::Span>, message: &str) -> Box<Problem> {
    let offset = span.and_then(|span| span.to_range()).map(|range| range.start);
    let found = offset.and_then(|offset| Some((offset, shader.mark_at(offset)?)));
    let place = found.and_then(|(offset, mark)| {
        let (file, line) = mark.file.as_ref()?;
        Some(format!("{file}:{}: ", line + shader.wgsl[mark.start..offset].matches('\n').count()))
    });
    let problem = Problem::new(
        ProblemKind::Wgsl,
        format!("{}{}. Mend the node's WGSL.", place.unwrap_or_default(), message.trim_end_matches('.')),
    );
    Box::new(match found.and_then(|(_, mark)| mark.node.as_ref()) {
        Some((scope, node)) => problem.at_node(scope, node),
        None => problem.in_graph(&shader.scope),
    })
}
