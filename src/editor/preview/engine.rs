//! Keeps a drawable version of the look ready without ever making the UI thread wait.
//!
//! After each change the graphs are emitted, which is quick. If every text already has its pipelines,
//! as after a changed value or an undo, the result is bound at once. Otherwise a thread validates,
//! builds and warms what is new, while the last good picture stays.

use std::collections::HashMap;
use std::sync::Arc;

use eframe::egui;

use super::cast::Cast;
use crate::character::Character;
use crate::compile::{self, Problem, ProblemKind, Shader, Target, Values};
use crate::document::{Catalog, Look, Role, Scope};
use crate::editor::session::Session;
use crate::editor::task::Task;
use crate::render::{Gpu, Patience, Prepared, RenderError, Workshop};

pub struct Engine {
    pub workshop: Arc<Workshop>,
    pub cast: Cast,
    pub prepared: Option<Arc<Prepared>>,
    /// What `prepared` draws with. A broken graph keeps its shader from here.
    shown: Vec<Arc<Shader>>,
    /// For a graph that has never been sound.
    plain: Shader,
    /// Texts that naga or the driver refused.
    refused: HashMap<String, Problem>,
    /// The generation last asked for, and a count of the askings, so that a late result cannot replace a newer one.
    asked_for: Option<u64>,
    askings: u64,
    build: Task<Built>,
    /// Whether there is more to build once `build` is done.
    behind: bool,
}

struct Built {
    asking: u64,
    shaders: Vec<Arc<Shader>>,
    result: Result<Prepared, Vec<(String, Problem)>>,
}

impl Engine {
    pub fn new(gpu: Gpu) -> Self {
        let look = Look::plain();
        let plain = compile::compile(&look, &Catalog::new(crate::library::Library::bundled().clone()), Values::Live)
            .shaders
            .remove(0);
        let (cast, prepared, shown, refused, asked_for, askings, build, behind) = Default::default();
        Self {
            workshop: Arc::new(Workshop::new(gpu)),
            cast,
            prepared,
            shown,
            plain,
            refused,
            asked_for,
            askings,
            build,
            behind,
        }
    }

    /// For a new document, whose broken graphs must not show the old one's shaders.
    pub fn forget(&mut self) {
        (self.asked_for, self.shown) = (None, Vec::new());
    }

    pub fn shaders(&self) -> &[Arc<Shader>] {
        &self.shown
    }

    pub fn is_busy(&self) -> bool {
        self.build.is_running() || self.cast.is_loading() || self.cast.is_baking() || self.behind
    }

    /// Returns whether a bake has just finished, which changes the maps that shaders read.
    pub fn update(&mut self, context: &egui::Context, session: &mut Session) -> bool {
        let has_baked = self.cast.has_finished_bake();
        let has_new_character = self.cast.update(context, &self.workshop, session);
        self.prepare(context, session, has_baked || has_new_character);
        if let Some(prepared) = &self.prepared
            && prepared.awaits_bake
            && !prepared.character.is_baked()
            && self.cast.character.as_ref().is_some_and(|character| Arc::ptr_eq(character, &prepared.character))
        {
            self.cast.start_bake(context, prepared.character.clone());
        }
        has_baked
    }

    fn prepare(&mut self, context: &egui::Context, session: &mut Session, has_character_changed: bool) {
        let mut stale = has_character_changed || self.asked_for != Some(session.generation);
        match self.build.finished() {
            Some(Built { asking, shaders, result: Ok(prepared) }) if asking == self.askings => {
                self.adopt(session, shaders, prepared)
            }
            Some(Built { result: Err(refusals), .. }) => {
                self.refused.extend(refusals);
                stale = true;
            }
            _ => {}
        }
        // The preset browser may have baked while these draws were being bound.
        let missed_bake = self.prepared.as_ref().is_some_and(|shown| shown.awaits_bake && shown.character.is_baked());
        stale |= (self.behind || missed_bake) && !self.build.is_running();
        let Some(character) = self.cast.character.clone().filter(|_| stale) else { return };
        (self.asked_for, self.behind) = (Some(session.generation), false);
        // A new model shows in its base colours first: that takes two pipelines, where a look may take thirty.
        let is_new_model =
            self.prepared.as_ref().is_none_or(|shown| shown.character.model.name != character.model.name);
        let mut shaders = self.wanted(session);
        if is_new_model && !shaders.iter().all(|shader| self.workshop.has_program(shader)) && !self.build.is_running() {
            (shaders, self.behind) =
                (vec![Arc::new(Shader { scope: Scope::Group("any part".into()), ..self.plain.clone() })], true);
            context.request_repaint();
        }
        let (look, workshop) = (session.look(), self.workshop.clone());
        match workshop.prepare(look, &character, |role| pick(&shaders, look, role), Patience::Never) {
            Ok(Some(prepared)) => {
                self.askings += 1;
                self.adopt(session, shaders, prepared);
            }
            Ok(None) if self.build.is_running() => self.behind = true,
            Ok(None) => {
                self.askings += 1;
                let (look, asking) = (look.clone(), self.askings);
                self.build = Task::start(context, move || Built {
                    asking,
                    result: build(&workshop, &look, &character, &shaders),
                    shaders,
                });
            }
            Err(error) => session.refuse(error),
        }
    }

    fn adopt(&mut self, session: &mut Session, shaders: Vec<Arc<Shader>>, prepared: Prepared) {
        session.late_problems.retain(|problem| problem.kind != ProblemKind::MissingFile);
        let sentences =
            prepared.warnings.iter().cloned().chain(prepared.character.warnings()).chain(self.cast.fault.clone());
        session.late_problems.extend(sentences.map(|sentence| Problem::new(ProblemKind::MissingFile, sentence)));
        (self.shown, self.prepared) = (shaders, Some(Arc::new(prepared)));
    }

    /// A shader for each graph, after the probe's if there is one.
    fn wanted(&self, session: &mut Session) -> Vec<Arc<Shader>> {
        let mut problems = Vec::new();
        let mut emit = |scope: &Scope, target: Target| {
            let emitted = session.checked.is_sound(scope).then(|| {
                compile::emit(session.look(), &session.catalog, &session.checked, scope, &target, Values::Live)
            })?;
            let accepted = emitted.and_then(|shader| {
                self.refused.get(&shader.wgsl).map_or(Ok(shader), |problem| Err(problem.clone().into()))
            });
            accepted.map(Arc::new).map_err(|problem| problems.push(*problem)).ok()
        };
        let probe = session.probed().and_then(|(scope, node, output)| emit(scope, Target::Probe(node, output)));
        let graphs = session.look().graphs.keys().map(|name| Scope::Role(name.as_str().into())).map(|scope| {
            let last_good = || self.shown.iter().rfind(|shader| shader.scope == scope).cloned();
            emit(&scope, Target::Passes)
                .or_else(last_good)
                .unwrap_or_else(|| Arc::new(Shader { scope, ..self.plain.clone() }))
        });
        let shaders = probe.into_iter().chain(graphs).collect();
        problems.dedup();
        session.late_problems.retain(|problem| problem.kind == ProblemKind::MissingFile);
        session.late_problems.extend(problems);
        shaders
    }
}

fn pick<'a>(shaders: &'a [Arc<Shader>], look: &Look, role: Role) -> Option<&'a Shader> {
    shaders.iter().map(|shader| &**shader).find(|shader| shader.shades(look, role))
}

/// Fails with the texts that were refused, and why.
fn build(
    workshop: &Workshop,
    look: &Look,
    character: &Arc<Character>,
    shaders: &[Arc<Shader>],
) -> Result<Prepared, Vec<(String, Problem)>> {
    let new: Vec<&Arc<Shader>> = shaders.iter().filter(|shader| !workshop.has_program(shader)).collect();
    let invalid: Vec<_> = new
        .iter()
        .filter_map(|shader| compile::validate(shader).err().map(|problem| (shader.wgsl.clone(), *problem)))
        .collect();
    if !invalid.is_empty() {
        return Err(invalid);
    }
    let warmed = workshop.prepare(look, character, |role| pick(shaders, look, role), Patience::Warm);
    let blame = |error: RenderError| -> Vec<_> {
        let suspects = if new.is_empty() { shaders.iter().collect() } else { new };
        suspects
            .iter()
            .map(|shader| {
                (shader.wgsl.clone(), Problem::new(ProblemKind::Limit, error.to_string()).in_graph(&shader.scope))
            })
            .collect()
    };
    Ok(warmed.map_err(blame)?.expect("waiting always prepares"))
}
