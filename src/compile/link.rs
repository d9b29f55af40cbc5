//! Writes out node functions and prelude declarations, each once, when they are first needed.
//!
//! A generic node is written once for each width. One that reads a texture is written once for each
//! stage, since a vertex shader has no derivatives to choose a mip level by.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::bindings::{Bindings, TextureValue};
use super::identifiers::Identifiers;
use super::shader::Marked;
use super::{Needs, Problem, ProblemKind};
use crate::document::Scope;
use crate::library::{Code, Kind, Library, Piece, TextureRef, Type, Unit, prelude};
use crate::util::names;

/// Deeper than any sane chain of node files that call one another.
const MOST_CALL_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stage {
    Vertex,
    Fragment,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    pub fragment_only: bool,
    pub differs_by_stage: bool,
}

/// Finds the traits of code, through everything that it calls.
pub(super) struct Analysis<'a> {
    library: &'a Library,
    known: FxHashMap<*const Unit, Traits>,
    depth: usize,
}

impl<'a> Analysis<'a> {
    pub fn new(library: &'a Library) -> Self {
        Self { library, known: FxHashMap::default(), depth: 0 }
    }

    /// Bundled code calls bundled nodes, so that an artist's namesake cannot break it.
    fn callee(&self, id: &str, from_bundled: bool) -> Option<&'a Arc<Unit>> {
        let bundled = from_bundled.then(|| Library::bundled().nodes.get(id)).flatten();
        match &bundled.or_else(|| self.library.nodes.get(id))?.kind {
            Kind::Function { unit, .. } => Some(unit),
            _ => None,
        }
    }

    pub fn of_unit(&mut self, unit: &Arc<Unit>) -> Traits {
        if let Some(&known) =
            self.known.get(&Arc::as_ptr(unit)).or((self.depth > MOST_CALL_DEPTH).then_some(&Traits::default()))
        {
            return known;
        }
        let mut traits = Traits {
            fragment_only: matches!(&*unit.name, "screen" | "depth_texture" | "shadow_texture" | "normal_texture"),
            differs_by_stage: false,
        };
        self.known.insert(Arc::as_ptr(unit), traits);
        self.depth += 1;
        for declaration in &unit.declarations {
            traits = traits.with(self.of_code(&declaration.code, unit.bundled));
        }
        self.depth -= 1;
        if vertex_twin(unit).is_some() {
            traits = Traits { fragment_only: false, differs_by_stage: true };
        }
        self.known.insert(Arc::as_ptr(unit), traits);
        traits
    }

    pub fn of_code(&mut self, code: &Code, bundled: bool) -> Traits {
        let mut traits = Traits { fragment_only: code.fragment_only, differs_by_stage: false };
        for piece in &code.pieces {
            let named = match piece {
                Piece::Global { name, .. } => prelude::get(name),
                Piece::Node { id, .. } => self.callee(id, bundled),
                _ => None,
            };
            traits.differs_by_stage |= matches!(piece, Piece::Map { .. });
            traits = named.map_or(traits, |unit| traits.with(self.of_unit(unit)));
        }
        traits
    }
}

impl Traits {
    fn with(self, other: Self) -> Self {
        Self {
            fragment_only: self.fragment_only || other.fragment_only,
            differs_by_stage: self.differs_by_stage || other.differs_by_stage,
        }
    }
}

fn vertex_twin(unit: &Unit) -> Option<&'static Arc<Unit>> {
    prelude::get(unit.vertex_twin.as_deref()?)
}

pub(super) struct Linker<'a> {
    analysis: Analysis<'a>,
    linked: FxHashMap<(*const Unit, usize, Option<Stage>), Arc<str>>,
    depth: usize,
    pub names: Identifiers,
    pub bindings: Bindings,
    pub needs: Needs,
    pub prelude: Marked,
    pub functions: Marked,
    /// The artist's node on whose behalf code is being linked.
    pub user: Option<(Scope, Arc<str>)>,
    pub fault: Option<Problem>,
}

/// What fills the holes of one piece of code.
struct Instance<'a> {
    name: &'a str,
    unit: Option<&'a Unit>,
    width: Type,
    stage: Stage,
}

impl<'a> Linker<'a> {
    pub fn new(library: &'a Library) -> Self {
        Self {
            analysis: Analysis::new(library),
            linked: FxHashMap::default(),
            depth: 0,
            names: Identifiers::default(),
            bindings: Bindings::default(),
            needs: Needs::default(),
            prelude: Marked::default(),
            functions: Marked::default(),
            user: None,
            fault: None,
        }
    }

    /// Links a declaration of the prelude and returns its name for this stage; any other name comes back as it is.
    pub fn global(&mut self, name: &str, stage: Stage) -> Arc<str> {
        prelude::get(name).map_or_else(|| name.into(), |unit| self.unit(unit, Type::Float, stage))
    }

    /// Links a unit and returns the name to call it by.
    pub fn unit(&mut self, unit: &Arc<Unit>, width: Type, stage: Stage) -> Arc<str> {
        let differs = self.analysis.of_unit(unit).differs_by_stage;
        let key = (Arc::as_ptr(unit), if unit.generic { width.width() } else { 0 }, differs.then_some(stage));
        if let Some(name) = self.linked.get(&key) {
            return name.clone();
        }
        let for_vertex = differs && stage == Stage::Vertex;
        if let Some(twin) = vertex_twin(unit).filter(|_| for_vertex) {
            return self.unit(twin, width, stage);
        }
        let widened = if unit.generic { format!("{}_{}", unit.name, width.wgsl()) } else { unit.name.clone() };
        let wanted = if for_vertex { widened + "_vertex" } else { widened };
        let in_prelude = prelude::get(&unit.name).is_some();
        let name: Arc<str> = if in_prelude { wanted } else { self.names.prefixed("", &wanted) }.into();
        self.linked.insert(key, name.clone());
        if self.depth > MOST_CALL_DEPTH {
            self.fail(Some(unit), format!("Node files call one another more than {MOST_CALL_DEPTH} deep. Merge some."));
            return name;
        }
        self.depth += 1;
        for declaration in &unit.declarations {
            let mut text = String::with_capacity(1024);
            self.write(&mut text, &declaration.code, &Instance { name: &name, unit: Some(unit), width, stage });
            let section = if in_prelude { &mut self.prelude } else { &mut self.functions };
            section.mark(self.user.clone().filter(|_| !in_prelude), Some((unit.file.clone(), declaration.line)));
            section.text.push_str(&text);
            section.text.push_str("\n\n");
        }
        self.depth -= 1;
        name
    }

    pub fn expression(&mut self, out: &mut String, code: &Code, stage: Stage) {
        self.write(out, code, &Instance { name: "", unit: None, width: Type::Float, stage });
    }

    fn write(&mut self, out: &mut String, code: &Code, instance: &Instance) {
        let stage = instance.stage;
        for piece in &code.pieces {
            match piece {
                Piece::Text(text) => out.push_str(text),
                Piece::Width => out.push_str(instance.width.wgsl()),
                Piece::Pad => out.push_str(&self.global(&format!("pad_{}", instance.width.wgsl()), stage)),
                Piece::Own => out.push_str(instance.name),
                // No claimed name has two underscores in a row, so this one is free.
                Piece::Local(name) => out.extend([instance.name, "__", name]),
                Piece::Global { name, member } => {
                    // The prelude's loader fills every member in, whether or not a graph reads it.
                    if instance.unit.is_none_or(|unit| unit.name != "load_geometry") {
                        self.needs.add(name, member.as_deref(), self.user.as_ref());
                    }
                    out.push_str(&self.global(name, stage));
                }
                Piece::Map { slot, with_sampler } => {
                    let texture = Arc::new(TextureRef::of_slot(*slot));
                    let value = TextureValue {
                        texture,
                        origin: String::new(),
                        name: String::new(),
                        parameter: None,
                        usage: None,
                    };
                    let name = self.bindings.texture(&value, slot.usage(), stage);
                    out.push_str(name);
                    if *with_sampler {
                        out.extend([", ", name, "_sampler"]);
                    }
                }
                Piece::Node { id, width } => {
                    match self.analysis.callee(id, instance.unit.is_none_or(|unit| unit.bundled)) {
                        Some(callee) if callee.generic && width.is_none() => {
                            self.fail(
                                instance.unit,
                                format!("`node::{id}` is generic. Give its width, as in `node::{id}<f32>(…)`."),
                            );
                        }
                        Some(callee) => {
                            let width = width.filter(|width| *width != Type::Generic).unwrap_or(instance.width);
                            out.push_str(&self.unit(callee, width, stage));
                        }
                        None => {
                            let suggestion = names::suggest(id, self.analysis.library.nodes.keys().map(String::as_str));
                            self.fail(instance.unit, format!("There is no node function `{id}` to call. {suggestion}"));
                        }
                    }
                }
            }
        }
    }

    fn fail(&mut self, unit: Option<&Unit>, message: String) {
        let problem =
            Problem::new(ProblemKind::Wgsl, unit.map_or(message.clone(), |unit| format!("{}: {message}", unit.file)));
        self.fault.get_or_insert(self.user.iter().fold(problem, |problem, (scope, node)| problem.at_node(scope, node)));
    }
}
