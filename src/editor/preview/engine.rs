//! Keeps a drawable version of the look ready without ever making the UI thread wait.
//!
//! After each change the graphs are emitted, which is quick. If every text already has its pipelines,
//! as after a changed value or an undo, the result is bound at once. Otherwise a thread validates,
//! builds and warms what is new, while the last good picture stays.

use std::collections::HashMap;
use std::sync::Arc;

use eframe::egui;

use super::model_loader::ModelLoader;
use crate::character::Character;
use crate::compile::{self, Checked, Problem, ProblemKind, Shader, Target, Values};
use crate::document::{Catalog, Look, Role, Scope};
use crate::editor::language::title_of;
use crate::editor::session::Session;
use crate::editor::widgets::task::Task;
use crate::library::Slot;
use crate::render::{Gpu, Patience, Prepared, RenderError, Workshop};

pub struct Engine {
    pub workshop: Arc<Workshop>,
    pub loader: ModelLoader,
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
    /// The maps that the artist has given to parts whose graphs do not read them, by part name.
    pub unread: Vec<(String, Slot)>,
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
        Self {
            workshop: Arc::new(Workshop::new(gpu)),
            loader: ModelLoader::default(),
            prepared: None,
            shown: Vec::new(),
            plain,
            refused: HashMap::new(),
            asked_for: None,
            askings: 0,
            build: Task::default(),
            behind: false,
            unread: Vec::new(),
        }
    }

    /// For a new document, whose broken graphs must not show the old one's shaders.
    pub fn forget(&mut self) {
        (self.asked_for, self.shown) = (None, Vec::new());
    }

    pub fn shaders(&self) -> &[Arc<Shader>] {
        &self.shown
    }

    /// Whether the picture is of the model that the look names, and not of one that it is about to replace.
    pub fn shows_own_model(&self) -> bool {
        let both = self.prepared.as_ref().zip(self.loader.character.as_ref());
        !self.loader.is_loading() && both.is_some_and(|(shown, own)| Arc::ptr_eq(&shown.character.model, &own.model))
    }

    pub fn is_busy(&self) -> bool {
        self.build.is_running() || self.loader.is_loading() || self.loader.is_baking() || self.behind
    }

    /// Returns whether a bake has just finished, which changes the maps that shaders read.
    pub fn update(&mut self, context: &egui::Context, session: &mut Session) -> bool {
        let has_baked = self.loader.has_finished_bake();
        let has_new_character = self.loader.update(context, &self.workshop, session);
        self.prepare(context, session, has_baked || has_new_character);
        if let Some(prepared) = &self.prepared
            && prepared.awaits_bake
            && !prepared.character.is_baked()
            && self.loader.character.as_ref().is_some_and(|character| Arc::ptr_eq(character, &prepared.character))
        {
            self.loader.start_bake(context, prepared.character.clone());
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
        let Some(character) = self.loader.character.clone().filter(|_| stale) else { return };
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
            // What was built for stand-in maps would have to be built again for the baked ones.
            Ok(None) if !character.is_baked() && character.wants_bake(look, |role| pick(&shaders, look, role)) => {
                self.behind = true;
                self.loader.start_bake(context, character);
            }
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
            prepared.warnings.iter().cloned().chain(prepared.character.warnings()).chain(self.loader.fault.clone());
        session.late_problems.extend(sentences.map(|sentence| Problem::new(ProblemKind::MissingFile, sentence)));
        if !self.behind && session.probe.is_none() {
            self.report_unread_maps(session, &shaders, &prepared.character);
        }
        self.workshop.images.forget_dropped(session.look());
        self.shown = shaders;
        self.prepared = Some(Arc::new(prepared));
    }

    /// Tells of each such map once, when it comes to be one.
    fn report_unread_maps(&mut self, session: &mut Session, shaders: &[Arc<Shader>], character: &Character) {
        let (look, mut unread) = (session.look(), Vec::new());
        for (part, dressing) in character.model.parts.iter().zip(&character.parts) {
            let (Some(own), Some(shader)) = (look.parts.get(&part.name), pick(shaders, look, dressing.role)) else {
                continue;
            };
            let is_face_map = |slot| matches!(slot, Slot::FaceMap | Slot::FaceSdf);
            let read = || shader.textures.iter().filter_map(|bound| bound.texture.slot());
            // Either of a face's maps stands in for the other, and the brush gives its own warning.
            let is_read = |slot| {
                slot == Slot::Paint || read().any(|read| read == slot || (is_face_map(read) && is_face_map(slot)))
            };
            let slots = Slot::ALL.into_iter().filter(|slot| own.maps.contains_key(slot.id()) && !is_read(*slot));
            unread.extend(slots.map(|slot| (part.name.clone(), slot)));
        }
        if let Some((part, slot)) = unread.iter().find(|map| !self.unread.contains(map)) {
            session.refuse(format!("This look does not read the {} map of {part}. Choose another slot or look, or add a node that reads it.", title_of(slot.id())));
        }
        self.unread = unread;
    }

    /// A shader for each graph, after the probe's if there is one.
    fn wanted(&self, session: &mut Session) -> Vec<Arc<Shader>> {
        let mut problems = Vec::new();
        let mut emit = |look: &Look, checked: &Checked, scope: &Scope, target: Target| {
            if !checked.is_sound(scope) {
                return None;
            }
            let accepted =
                compile::emit(look, &session.catalog, checked, scope, &target, Values::Live).and_then(|shader| {
                    self.refused.get(&shader.wgsl).map_or(Ok(shader), |problem| Err(problem.clone().into()))
                });
            accepted.map(Arc::new).map_err(|problem| problems.push(*problem)).ok()
        };
        let probe = session.probe.as_ref().zip(session.probed()).and_then(|(probe, (_, node, output))| {
            let exposed = session.expose(&probe.trail, &[(node, output)], &[])?;
            let (node, output) = exposed.outputs[0]?;
            emit(&exposed.look, &exposed.checked, &exposed.scope, Target::Probe(node, output))
        });
        let graphs = session.look().graphs.keys().map(|name| Scope::Role(name.as_str().into())).map(|scope| {
            let last_good = || self.shown.iter().rfind(|shader| shader.scope == scope).cloned();
            emit(session.look(), &session.checked, &scope, Target::Passes)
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
