//! The pictures on nodes. One shader computes all of a graph's nodes, and one atlas holds those in view.
//!
//! Each node has a fingerprint of everything upstream of it, and is drawn again only when that changes.

use std::collections::HashMap;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use eframe::egui::{self, Rect, TextureId, pos2, vec2};
use eframe::egui_wgpu::RenderState;

use super::Engine;
use super::screen_texture::ScreenTexture;
use crate::character::Character;
use crate::compile::{self, Problem, Shader, Source, Target, Values};
use crate::document::{Look, NodeIndex, Scope};
use crate::editor::session::Session;
use crate::editor::task::Task;
use crate::library::Kind;
use crate::render::{Patience, TileRenderer, TileUse, Tiles};

const COLUMNS: usize = 10;
/// Up to this many nodes, the shader has them all, so that panning builds nothing.
const MOST_TILES: usize = 160;

pub struct Thumbnails {
    renderer: TileRenderer,
    texture: ScreenTexture,
    /// By cell of the atlas: whose picture it is, and that node's fingerprint when it was drawn.
    cells: Vec<Option<(NodeIndex, u64)>>,
    asked_for: Option<Asked>,
    fingerprints: HashMap<NodeIndex, u64>,
    /// The nodes in the shader, in its order.
    members: Vec<NodeIndex>,
    tiles: Option<Tiles>,
    build: Task<Result<(), (String, Option<Problem>)>>,
    /// Whether a build is held back, so that the preview's has the cores first.
    is_waiting: bool,
    /// The last text that could not be built, and why.
    refused: Option<(String, Option<Problem>)>,
    /// How many tiles have been drawn.
    pub drawn: usize,
    /// Goes up when an image file changes.
    pub epoch: u64,
}

struct Asked {
    generation: u64,
    scope: Scope,
    part: usize,
    character: Arc<Character>,
    /// Held so that an edit copies the group that it changes, whose address then tells of the change.
    _look: Look,
}

impl Thumbnails {
    pub fn new(engine: &Engine, state: &RenderState, pixels_per_point: f32) -> Self {
        let renderer = TileRenderer::new(
            engine.workshop.clone(),
            TileUse::Pictures,
            if pixels_per_point > 1.4 { 160 } else { 96 },
            COLUMNS as u32,
        );
        let mut texture = ScreenTexture::default();
        texture.set(state, &renderer.shown());
        let (asked_for, fingerprints, members, tiles, build, is_waiting, refused, drawn, epoch) = Default::default();
        Self {
            renderer,
            texture,
            cells: vec![None; COLUMNS * COLUMNS],
            asked_for,
            fingerprints,
            members,
            tiles,
            build,
            is_waiting,
            refused,
            drawn,
            epoch,
        }
    }

    pub fn forget(&mut self) {
        self.asked_for = None;
    }

    #[cfg(feature = "internals")]
    pub fn is_busy(&self) -> bool {
        self.build.is_running() || self.is_waiting
    }

    /// A fault in a node that the picture does not use shows up only here.
    pub fn problem(&self) -> Option<&Problem> {
        self.refused.as_ref()?.1.as_ref().filter(|_| self.tiles.is_none())
    }

    pub fn picture(&self, node: NodeIndex) -> Option<(TextureId, Rect)> {
        let cell = self.cells.iter().position(|cell| cell.is_some_and(|(owner, _)| owner == node))?;
        let corner = pos2((cell % COLUMNS) as f32, (cell / COLUMNS) as f32) / COLUMNS as f32;
        Some((self.texture.id()?, Rect::from_min_size(corner, vec2(1.0, 1.0) / COLUMNS as f32).shrink(0.001)))
    }

    pub fn update(&mut self, context: &egui::Context, engine: &Engine, session: &Session, mut in_view: Vec<NodeIndex>) {
        let Some(character) = &engine.cast.character else { return };
        let (scope, part) = (session.scope(), sample_part(session, character));
        if self.asked_for.as_ref().is_none_or(|asked| asked.scope != *scope) {
            self.cells.fill(None);
        }
        in_view.truncate(self.cells.len());
        let built = self.build.finished();
        let is_current = self.asked_for.as_ref().is_some_and(|asked| {
            asked.generation == session.generation
                && asked.scope == *scope
                && asked.part == part
                && Arc::ptr_eq(&asked.character, character)
        });
        let is_covered = in_view.iter().all(|node| self.members.contains(node));
        if !is_current || !is_covered || built.is_some() || (self.is_waiting && !engine.is_busy()) {
            self.refused = built.and_then(Result::err).or(self.refused.take());
            self.ask(context, engine, session, part, character, &in_view);
        }
        let Some(tiles) = &self.tiles else { return };
        let mut outputs = Vec::new();
        for &node in &in_view {
            let wanted = self.fingerprints.get(&node).map(|&fingerprint| (node, fingerprint));
            let own = self.cells.iter().position(|cell| cell.is_some_and(|(owner, _)| owner == node));
            let free = || {
                self.cells.iter().position(Option::is_none).or_else(|| {
                    self.cells.iter().position(|cell| cell.is_some_and(|(owner, _)| !in_view.contains(&owner)))
                })
            };
            if let Some((cell, index)) = own.or_else(free).zip(self.members.iter().position(|member| *member == node))
                && std::mem::replace(&mut self.cells[cell], wanted) != wanted
            {
                outputs.push((index, cell));
            }
        }
        if !outputs.is_empty() && self.renderer.draw(tiles, &outputs).is_ok() {
            self.drawn += outputs.len();
        }
    }

    fn ask(
        &mut self,
        context: &egui::Context,
        engine: &Engine,
        session: &Session,
        part: usize,
        character: &Arc<Character>,
        in_view: &[NodeIndex],
    ) {
        let (look, scope, checked) = (session.look(), session.scope(), session.checked_graph());
        self.asked_for = Some(Asked {
            generation: session.generation,
            scope: scope.clone(),
            part,
            character: character.clone(),
            _look: look.clone(),
        });
        let shows = |&node: &NodeIndex| {
            checked.node(node).is_some_and(|node| {
                !node.signature.outputs.is_empty() && !matches!(node.signature.kind, Kind::GroupInput)
            })
        };
        self.members = match checked.order.len() {
            ..=MOST_TILES => checked.order.iter().copied().filter(shows).collect(),
            _ if in_view.iter().all(|node| self.members.contains(node)) => {
                self.members.iter().copied().filter(shows).collect()
            }
            _ => in_view.iter().copied().filter(shows).collect(),
        };
        self.cells.iter_mut().for_each(|cell| _ = cell.take_if(|(owner, _)| !shows(owner)));
        (self.tiles, self.is_waiting) = (None, false);
        let target = Target::Tiles(compile::TileShape::Ball, self.members.iter().map(|&node| (node, 0)).collect());
        let emitted = (checked.sound && !in_view.is_empty())
            .then(|| compile::emit(look, &session.catalog, &session.checked, scope, &target, Values::Live).ok());
        let Some(shader) =
            emitted.flatten().filter(|shader| self.refused.as_ref().is_none_or(|(text, _)| *text != shader.wgsl))
        else {
            // With nothing in view there is nothing to build; the first node that comes into view asks again.
            self.members.retain(|_| !in_view.is_empty());
            return;
        };
        self.refused = None;
        self.fingerprints = fingerprints(session, &(self.epoch, part, Arc::as_ptr(character)));
        self.tiles = engine
            .workshop
            .prepare_tiles(
                look,
                character,
                &crate::render::TileSubject::Shape(part),
                &shader,
                TileUse::Pictures,
                Patience::Never,
            )
            .ok()
            .flatten();
        self.is_waiting = self.tiles.is_none() && engine.is_busy();
        if self.tiles.is_none() && !self.is_waiting && !self.build.is_running() {
            let (workshop, look, character) = (engine.workshop.clone(), look.clone(), character.clone());
            let warm = move |shader: &Shader| {
                compile::validate(shader).map_err(|problem| Some(*problem))?;
                workshop
                    .prepare_tiles(
                        &look,
                        &character,
                        &crate::render::TileSubject::Shape(part),
                        shader,
                        TileUse::Pictures,
                        Patience::Warm,
                    )
                    .map(drop)
                    .map_err(|_| None)
            };
            self.build = Task::start(context, move || warm(&shader).map_err(|problem| (shader.wgsl, problem)));
        }
    }
}

/// The part whose maps the thumbnails show: the chosen one if the open graph shades it, or else the largest that it does.
fn sample_part(session: &Session, character: &Character) -> usize {
    let (parts, graph) = (&character.model.parts, session.trail[0].name());
    let rank = |&index: &usize| {
        let role = character.parts[index].role;
        (
            session.look().graph_for(role) == graph,
            session.part.as_ref() == Some(&parts[index].name),
            role.id() == graph,
            parts[index].triangles.len(),
        )
    };
    (0..parts.len()).max_by_key(rank).unwrap_or(0)
}

fn fingerprints(session: &Session, scene: &impl Hash) -> HashMap<NodeIndex, u64> {
    let (look, graph, checked) = (session.look(), session.graph(), session.checked_graph());
    let hash = |value: &dyn Fn(&mut DefaultHasher)| {
        let mut hasher = DefaultHasher::new();
        value(&mut hasher);
        hasher.finish()
    };
    let declared_inputs = look.groups.get(session.scope().name()).map(|group| &group.inputs);
    let shared = hash(&|hasher| {
        (scene, Arc::as_ptr(&session.catalog), format!("{:?} {:?} {declared_inputs:?}", look.lighting, look.parts))
            .hash(hasher)
    });
    let mut found: HashMap<NodeIndex, u64> = HashMap::new();
    for &index in &checked.order {
        let (node, mut text) = (&graph[index], format!("{shared} {} {:?}", graph[index].muted, graph[index].values));
        // A group depends on the groups and parameters inside it too.
        let (mut pending, mut seen) = (vec![node], Vec::new());
        while let Some(node) = pending.pop() {
            let group = session.catalog.group(look, &node.kind).filter(|group| !seen.contains(&Arc::as_ptr(group)));
            seen.extend(group.map(Arc::as_ptr));
            pending.extend(group.iter().flat_map(|group| group.graph.nodes()).map(|(_, node)| node));
            node.parameters()
                .for_each(|name| _ = write!(text, "{:?}", look.parameters.get(name).map(|declared| &declared.value)));
        }
        for source in checked.node(index).iter().flat_map(|node| &node.sources) {
            _ = write!(
                text,
                "{:?}",
                if let Source::Wire { node, output } = source { Some((found.get(node), output)) } else { None }
            );
        }
        found.insert(index, hash(&|hasher| (&node.kind, &text, &seen).hash(hasher)));
    }
    found
}
