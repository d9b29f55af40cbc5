//! Keeps a drawable version of the look ready without ever making the UI thread wait.
//!
//! After each change the graphs are emitted, which is quick. If every text already has its pipelines, as after a
//! changed value or an undo, the result is bound at once. Otherwise a thread validates what is new, and the interpreter
//! draws it until the driver has compiled it.

use std::collections::HashMap;
use std::sync::Arc;

use eframe::egui;

use super::compiler::{Compiler, StandIn};
use super::model_loader::ModelLoader;
use crate::character::Character;
use crate::compile::{self, Checked, Problem, ProblemKind, Shader, Target, Values};
use crate::document::{Catalog, Look, Role, Scope};
use crate::editor::language::title_of;
use crate::editor::session::Session;
use crate::editor::widgets::task::Task;
use crate::library::Slot;
use crate::render::{Gpu, Patience, Prepared, Workshop};

pub struct Engine {
    pub workshop: Arc<Workshop>,
    pub loader: ModelLoader,
    pub prepared: Option<Arc<Prepared>>,
    /// What `prepared` draws with. A broken graph keeps its shader from here.
    shown: Vec<Arc<Shader>>,
    /// For a graph that has never been sound.
    plain: Shader,
    /// Texts that naga refused.
    refused: HashMap<String, Problem>,
    /// The generation last asked for, and a count of the askings, so that a late result cannot replace a newer one.
    asked_for: Option<u64>,
    askings: u64,
    planning: Task<Planned>,
    compiler: Compiler,
    /// Whether the document is ahead of what is shown and of what is being planned.
    behind: bool,
    /// The maps that the artist has given to parts whose graphs do not read them, by part name.
    pub unread: Vec<(String, Slot)>,
}

struct Planned {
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
            planning: Task::default(),
            compiler: Compiler::default(),
            behind: false,
            unread: Vec::new(),
        }
    }

    /// Drops all that it has on the device, and goes on with this one.
    pub fn restart(&mut self, gpu: Gpu) {
        self.workshop = Arc::new(Workshop::with_images(gpu, self.workshop.images.clone()));
        self.prepared = self.prepared.take().map(|prepared| Arc::new(prepared.uncompiled()));
        self.compiler = Compiler::default();
        self.asked_for = None;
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

    /// Whether `prepared` has yet to catch up with the document.
    pub fn is_behind(&self) -> bool {
        self.planning.is_running() || self.loader.is_loading() || self.loader.is_baking() || self.behind
    }

    /// Whether it is behind, or the driver has yet to compile what is shown.
    pub fn is_busy(&self) -> bool {
        let awaits_driver =
            |prepared: &Arc<Prepared>| !prepared.is_compiled() && self.compiler.refusal_of(prepared).is_none();
        self.is_behind() || self.prepared.as_ref().is_some_and(awaits_driver)
    }

    /// Returns whether a bake has just finished, which changes the maps that shaders read.
    pub(super) fn update(&mut self, context: &egui::Context, session: &mut Session, stand_in: StandIn) -> bool {
        let has_baked = self.loader.has_finished_bake();
        let has_new_character = self.loader.update(context, &self.workshop, session);
        self.prepare(context, session, has_baked || has_new_character);
        self.compile(context, session, stand_in);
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
        match self.planning.finished() {
            Some(Planned { asking, shaders, result: Ok(prepared) }) if asking == self.askings => {
                self.adopt(session, shaders, prepared)
            }
            Some(Planned { result: Err(refusals), .. }) => {
                self.refused.extend(refusals);
                stale = true;
            }
            _ => {}
        }
        // The preset browser may have baked while these draws were being planned.
        let missed_bake = self.prepared.as_ref().is_some_and(|shown| shown.awaits_bake && shown.character.is_baked());
        stale |= (self.behind || missed_bake) && !self.planning.is_running();
        let Some(character) = self.loader.character.clone().filter(|_| stale) else { return };
        self.asked_for = Some(session.generation);
        self.behind = false;
        let mut shaders = self.wanted(session);
        let look = session.look();
        let mut needs_bake = !character.is_baked() && character.wants_bake(look, |role| pick(&shaders, look, role));
        // A new model shows in its base colours while its maps are baked.
        let is_new_model =
            self.prepared.as_ref().is_none_or(|shown| shown.character.model.name != character.model.name);
        if is_new_model && needs_bake {
            self.loader.start_bake(context, character.clone());
            shaders = vec![Arc::new(Shader { scope: Scope::Group("any part".into()), ..self.plain.clone() })];
            self.behind = true;
            needs_bake = false;
        }
        let unchecked: Vec<Arc<Shader>> = shaders.iter().filter(|shader| !self.is_valid(shader)).cloned().collect();
        let mut planned = None;
        if unchecked.is_empty() {
            planned = self.workshop.plan(look, &character, |role| pick(&shaders, look, role), Patience::Never);
        }
        // An error here comes up again when the compiler tries.
        let bound = planned.as_ref().and_then(|planned| self.workshop.bind(planned, Patience::Never).ok()?);
        if needs_bake && bound.is_none() {
            // What was compiled for stand-in maps would have to be compiled again for the baked ones.
            self.behind = true;
            self.loader.start_bake(context, character);
        } else if let Some(prepared) = bound.or(planned) {
            self.askings += 1;
            self.adopt(session, shaders, prepared);
        } else if self.planning.is_running() {
            self.behind = true;
        } else {
            self.askings += 1;
            let (look, asking, workshop) = (look.clone(), self.askings, self.workshop.clone());
            self.planning = Task::start_brief(context, move || {
                let result = validate(&unchecked).map(|()| {
                    let planned = workshop.plan(&look, &character, |role| pick(&shaders, &look, role), Patience::Wait);
                    planned.expect("waiting always plans")
                });
                Planned { asking, shaders, result }
            });
        }
    }

    /// Whether naga has accepted this text before.
    fn is_valid(&self, shader: &Shader) -> bool {
        let mut known = self.shown.iter().map(|shown| &**shown).chain([&self.plain]);
        known.any(|known| known.wgsl == shader.wgsl) || self.workshop.has_program(shader)
    }

    /// Hands the picture over from the interpreter to the device, once the driver has compiled it.
    fn compile(&mut self, context: &egui::Context, session: &mut Session, stand_in: StandIn) {
        let Some(planned) = self.prepared.clone().filter(|prepared| !prepared.is_compiled()) else { return };
        if let Some(compiled) = self.compiler.finished(&self.workshop, &planned) {
            self.prepared = Some(Arc::new(compiled));
        } else if let Some(reason) = self.compiler.refusal_of(&planned) {
            let problem = Problem::new(ProblemKind::Limit, reason);
            if !session.late_problems.contains(&problem) {
                session.late_problems.push(problem);
            }
        } else if !self.is_behind() || stand_in == StandIn::Unable {
            self.compiler.start(context, &self.workshop, &planned, stand_in);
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
fn validate(shaders: &[Arc<Shader>]) -> Result<(), Vec<(String, Problem)>> {
    let faults = compile::faults_in(&Vec::from_iter(shaders.iter().map(Arc::as_ref)));
    let refusals: Vec<_> =
        shaders.iter().zip(faults).filter_map(|(shader, fault)| Some((shader.wgsl.clone(), fault?))).collect();
    if refusals.is_empty() { Ok(()) } else { Err(refusals) }
}
