//! `celgraph eval`

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use serde_json::json;

use super::{Outcome, say};
use crate::character::Character;
use crate::compile::{self, Target, Values};
use crate::document::{Catalog, Graph, Look, Node, Scope};
use crate::library::{Type, Value};
use crate::render::{Gpu, Patience, TileRenderer, TileSubject, TileUse, Workshop};
use crate::util::json;

/// The atlas is this many one-pixel tiles a side.
const COLUMNS: u32 = 16;

#[derive(clap::Args)]
pub struct Arguments {
    /// A node's id. Inputs left out take their defaults, at the front of a white ball of radius 1 seen from +Z
    node: String,
    /// A look whose groups, own nodes, parameters and lighting are used
    #[arg(long)]
    look: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut look = arguments.look.as_deref().map_or_else(|| Ok(Look::plain()), Look::open)?;
    look.model = Some("quad".to_owned());
    let catalog = Catalog::for_look(&look);
    catalog.library.faults.iter().for_each(|fault| eprintln!("warning: {fault}"));
    catalog.entry(&look, &arguments.node)?;
    let workshop = Arc::new(Workshop::new(Gpu::headless()?));
    let character = Character::load(&look, &workshop.images)?;
    let mut evaluator = Evaluator {
        renderer: TileRenderer::new(workshop.clone(), TileUse::Values, 1, COLUMNS),
        workshop,
        character,
        catalog,
    };
    for (number, line) in (1..).zip(std::io::stdin().lines()) {
        let line = line?;
        let line = line.trim_start_matches('\u{feff}');
        if !line.trim().is_empty() {
            let values = json::parse(line, "input").map_err(|error| json::SyntaxError { line: number, ..error })?;
            say(evaluator
                .outputs(&mut look, &arguments.node, values)
                .map_err(|error| format!("input line {number}: {error}"))?);
        }
    }
    Ok(())
}

struct Evaluator {
    workshop: Arc<Workshop>,
    renderer: TileRenderer,
    character: Character,
    catalog: Catalog,
}

impl Evaluator {
    fn outputs(&mut self, look: &mut Look, kind: &str, values: BTreeMap<String, Value>) -> Outcome<serde_json::Value> {
        let (scope, mut graph) = (Scope::Role("body".into()), Graph::default());
        let index = graph.add(Node { values, ..Node::new(kind, [0.0; 2]) });
        graph.add(Node::new("surface", [0.0; 2]));
        look.graphs = [("body".to_owned(), Arc::new(graph))].into();
        let checked = compile::check(look, &self.catalog);
        let Some(node) = checked.graphs[&scope].node(index).filter(|_| checked.is_sound(&scope)) else {
            let errors = checked.problems.iter().filter(|problem| problem.is_error());
            return Err(errors
                .map(|problem| {
                    problem.socket.iter().map(|socket| format!("`{socket}`: ")).collect::<String>() + &problem.message
                })
                .collect::<Vec<_>>()
                .join(" ")
                .into());
        };
        let outputs: Vec<usize> =
            (0..node.signature.outputs.len()).filter(|&output| node.output_type(output) != Type::Texture).collect();
        if outputs.is_empty() || outputs.len() > (COLUMNS * COLUMNS) as usize {
            return Err(format!("`{kind}` has no output that is a number, or too many. Choose another node.").into());
        }
        let target = Target::Tiles(compile::TileShape::Ball, outputs.iter().map(|&output| (index, output)).collect());
        let shader = compile::emit(look, &self.catalog, &checked, &scope, &target, Values::Live)
            .map_err(|problem| problem.message)?;
        if !self.workshop.has_program(&shader) {
            compile::validate(&shader).map_err(|problem| problem.message)?;
        }
        let tiles = self
            .workshop
            .prepare_tiles(look, &self.character, &TileSubject::Shape(0), &shader, TileUse::Values, Patience::Wait)?
            .expect("waiting always prepares");
        self.renderer.draw(&tiles, &(0..outputs.len()).map(|tile| (tile, tile)).collect::<Vec<_>>())?;
        let results = outputs.iter().zip(self.renderer.read()?).map(|(&output, texel)| {
            let (socket, ty) = (&node.signature.outputs[output], node.output_type(output));
            // JSON has no NaN or infinity; they come out as null.
            (socket.id.clone(), json!(Value::from_components(ty, texel, &socket.options)))
        });
        Ok(results.collect())
    }
}
