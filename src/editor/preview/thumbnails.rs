//! The pictures on nodes. One shader computes all of a graph's nodes, and one atlas holds those in view.
//!
//! Each node has a fingerprint of everything upstream of it, and is drawn again only when that changes.

use std::collections::HashMap;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use eframe::egui::{self, Rect, TextureId, pos2, vec2};

use super::Engine;
use super::screen_texture::{Display, ScreenPicture, ScreenTexture};
use super::thumbnail_subject::{SubjectCache, ThumbnailSubject};
use crate::compile::{self, Exposed, Problem, Shader, Source, Target, Values};
use crate::document::{Look, NodeIndex, Scope};
use crate::editor::commands::ThumbnailShape;
use crate::editor::session::Session;
use crate::editor::widgets::task::Task;
use crate::library::Kind;
use crate::render::{Patience, RenderError, TileRenderer, TileUse, Tiles};

const COLUMNS: usize = 10;
/// Up to this many nodes, the shader has them all, so that panning builds nothing.
const MOST_TILES: usize = 160;
const MOST_REFUSALS: usize = 8;

pub struct Thumbnails {
    renderer: TileRenderer,
    texture: ScreenTexture,
    /// The atlas on its way to the window, where the window cannot read it in place.
    copying: Task<Result<ScreenPicture, RenderError>>,
    subjects: SubjectCache,
    /// By cell of the atlas: whose picture it is, and that node's fingerprint when it was drawn.
    cells: Vec<Option<(NodeIndex, u64)>>,
    /// Whose picture each cell holds in the texture that the window has.
    shown_cells: Vec<Option<NodeIndex>>,
    asked_for: Option<Asked>,
    fingerprints: HashMap<NodeIndex, u64>,
    /// The nodes that were asked for, and of them those in the shader, in its order. A fault feeds the others.
    wanted: Vec<NodeIndex>,
    members: Vec<NodeIndex>,
    tiles: Option<Tiles>,
    build: Task<Result<(), Refusal>>,
    /// Whether a build is held back, so that the preview's has the cores first.
    is_waiting: bool,
    /// The texts that could not be built, and the faults in them that stand in the way now.
    refusals: Vec<Refusal>,
    faults: Vec<Problem>,
    /// How many tiles have been drawn.
    pub drawn: usize,
    /// Goes up when an image file changes.
    pub epoch: u64,
}

struct Refusal {
    wgsl: String,
    problem: Option<Problem>,
}

struct Asked {
    generation: u64,
    trail: Vec<Scope>,
    subject: ThumbnailSubject,
    /// Held so that an edit copies the group that it changes, whose address then tells of the change.
    _look: Look,
}

impl Thumbnails {
    pub fn new(engine: &Engine, display: &Display) -> Self {
        let side = if display.context.pixels_per_point() > 1.4 { 160 } else { 96 };
        let renderer = TileRenderer::new(engine.workshop.clone(), TileUse::Pictures, side, COLUMNS as u32);
        let mut texture = ScreenTexture::default();
        if display.shares_device
            && let Some(atlas) = renderer.shown()
        {
            texture.set(display, ScreenPicture::OnWindowDevice(atlas));
        }
        Self {
            renderer,
            texture,
            copying: Task::default(),
            subjects: SubjectCache::default(),
            cells: vec![None; COLUMNS * COLUMNS],
            shown_cells: Vec::new(),
            asked_for: None,
            fingerprints: HashMap::new(),
            wanted: Vec::new(),
            members: Vec::new(),
            tiles: None,
            build: Task::default(),
            is_waiting: false,
            refusals: Vec::new(),
            faults: Vec::new(),
            drawn: 0,
            epoch: 0,
        }
    }

    pub fn forget(&mut self) {
        self.asked_for = None;
        self.faults.clear();
    }

    /// For while no canvas is shown.
    pub fn pause(&mut self) {
        self.forget();
        self.subjects = SubjectCache::default();
        self.build = Task::default();
        self.copying = Task::default();
        self.is_waiting = false;
    }

    pub fn is_busy(&self) -> bool {
        self.build.is_running() || self.copying.is_running() || self.is_waiting || self.subjects.is_busy()
    }

    /// A fault in a node that the picture does not use shows up only here.
    pub fn faults(&self) -> &[Problem] {
        &self.faults
    }

    pub fn picture(&self, node: NodeIndex) -> Option<(TextureId, Rect)> {
        let cell = self.cells.iter().position(|cell| cell.is_some_and(|(owner, _)| owner == node))?;
        if self.shown_cells.get(cell) != Some(&Some(node)) {
            return None;
        }
        let corner = pos2((cell % COLUMNS) as f32, (cell / COLUMNS) as f32) / COLUMNS as f32;
        Some((self.texture.id()?, Rect::from_min_size(corner, vec2(1.0, 1.0) / COLUMNS as f32).shrink(0.001)))
    }

    pub(super) fn update(
        &mut self,
        display: &Display,
        engine: &Engine,
        session: &Session,
        shape: ThumbnailShape,
        mut in_view: Vec<NodeIndex>,
    ) {
        let context = &display.context;
        if let Some(Ok(atlas)) = self.copying.finished() {
            self.texture.set(display, atlas);
            self.note_shown();
            context.request_repaint();
        }
        if self.asked_for.as_ref().is_none_or(|asked| asked.trail != session.trail) {
            self.cells.fill(None);
            self.shown_cells.clear();
            self.copying = Task::default();
        }
        let Some(subject) = self.subjects.get(context, engine, session, shape, self.renderer.tile_size) else { return };
        in_view.truncate(self.cells.len());
        let built = self.build.finished();
        let is_current = self.asked_for.as_ref().is_some_and(|asked| {
            asked.generation == session.generation
                && asked.trail == session.trail
                && asked.subject.key() == subject.key()
        });
        let is_covered = in_view.iter().all(|node| self.wanted.contains(node));
        if !is_current || !is_covered || built.is_some() || (self.is_waiting && !engine.is_busy()) {
            if let Some(Err(refusal)) = built {
                self.refusals.truncate(MOST_REFUSALS);
                self.refusals.insert(0, refusal);
            }
            self.ask(context, engine, session, subject, &in_view);
        }
        self.draw(context, engine, &in_view);
    }

    fn note_shown(&mut self) {
        self.shown_cells = self.cells.iter().map(|cell| cell.map(|(owner, _)| owner)).collect();
    }

    /// Draws the nodes whose fingerprints have changed.
    fn draw(&mut self, context: &egui::Context, engine: &Engine, in_view: &[NodeIndex]) {
        let Some(tiles) = self.tiles.as_ref().filter(|_| !self.copying.is_running()) else { return };
        let mut outputs = Vec::new();
        for &node in in_view {
            let wanted = self.fingerprints.get(&node).map(|&fingerprint| (node, fingerprint));
            let own = self.cells.iter().position(|cell| cell.is_some_and(|(owner, _)| owner == node));
            let free = || self.cells.iter().position(Option::is_none);
            let unseen = || self.cells.iter().position(|cell| cell.is_some_and(|(owner, _)| !in_view.contains(&owner)));
            if let Some((cell, index)) =
                own.or_else(free).or_else(unseen).zip(self.members.iter().position(|member| *member == node))
                && std::mem::replace(&mut self.cells[cell], wanted) != wanted
            {
                outputs.push((index, cell));
            }
        }
        if outputs.is_empty() || self.renderer.draw(tiles, &outputs).is_err() {
            return;
        }
        self.drawn += outputs.len();
        if matches!(self.texture, ScreenTexture::Shared(..)) {
            self.note_shown();
            return context.request_repaint();
        }
        let (gpu, atlas) = (engine.workshop.gpu.clone(), self.renderer.atlas().clone());
        self.copying = Task::start_brief(context, move || ScreenPicture::copy_of(&gpu, &atlas));
    }

    fn ask(
        &mut self,
        context: &egui::Context,
        engine: &Engine,
        session: &Session,
        subject: ThumbnailSubject,
        in_view: &[NodeIndex],
    ) {
        let checked = session.checked_graph();
        self.asked_for = Some(Asked {
            generation: session.generation,
            trail: session.trail.clone(),
            subject: subject.clone(),
            _look: session.look().clone(),
        });
        self.wanted = match checked.order.len() {
            // With nothing in view there is nothing to build; the first node that comes into view asks again.
            _ if in_view.is_empty() => Vec::new(),
            ..=MOST_TILES => session.graph().nodes().map(|(index, _)| index).collect(),
            _ if in_view.iter().all(|node| self.wanted.contains(node)) => std::mem::take(&mut self.wanted),
            _ => in_view.to_vec(),
        };
        self.tiles = None;
        self.is_waiting = false;
        self.faults.clear();
        let emitted = self.emit(session, &subject);
        self.cells.iter_mut().for_each(|cell| _ = cell.take_if(|(owner, _)| !self.members.contains(owner)));
        let Some((Exposed { look, .. }, shader)) = emitted else { return };
        self.fingerprints = fingerprints(session, &(self.epoch, subject.key()));
        let workshop = engine.workshop.clone();
        let prepare = move |shader: &Shader, patience| {
            workshop.prepare_tiles(&look, &subject.character, &subject.subject, shader, TileUse::Pictures, patience)
        };
        self.tiles = prepare(&shader, Patience::Never).ok().flatten();
        self.is_waiting = self.tiles.is_none() && engine.is_busy();
        if self.tiles.is_none() && !self.is_waiting && !self.build.is_running() {
            let warm = move |shader: &Shader| {
                compile::validate(shader).map_err(|problem| Some(*problem))?;
                prepare(shader, Patience::Warm).map(drop).map_err(|_| None)
            };
            self.build =
                Task::start(context, move || warm(&shader).map_err(|problem| Refusal { wgsl: shader.wgsl, problem }));
        }
    }

    /// The shader of the wanted nodes, without those that a known fault feeds.
    fn emit(&mut self, session: &Session, subject: &ThumbnailSubject) -> Option<(Exposed, Shader)> {
        let shows = |node: &NodeIndex| {
            let signature = session.checked_graph().node(*node).map(|node| &node.signature);
            signature.is_some_and(|own| !own.outputs.is_empty() && !matches!(own.kind, Kind::GroupInput))
        };
        let outputs: Vec<(NodeIndex, usize)> =
            self.wanted.iter().copied().filter(shows).map(|node| (node, 0)).collect();
        self.members.clear();
        while !outputs.is_empty() && self.faults.len() <= MOST_REFUSALS {
            let exposed = session.expose(&session.trail, &outputs, &self.faults)?;
            let target = Target::Tiles(subject.shape, exposed.outputs.iter().flatten().copied().collect());
            let shader =
                compile::emit(&exposed.look, &session.catalog, &exposed.checked, &exposed.scope, &target, Values::Live)
                    .ok()?;
            let Some(refusal) = self.refusals.iter().find(|refusal| refusal.wgsl == shader.wgsl) else {
                self.members.extend(
                    outputs.iter().zip(&exposed.outputs).filter(|(_, place)| place.is_some()).map(|(own, _)| own.0),
                );
                return Some((exposed, shader)).filter(|_| !self.members.is_empty());
            };
            self.faults.push(refusal.problem.clone().filter(|problem| !self.faults.contains(problem))?);
        }
        None
    }
}

fn fingerprints(session: &Session, scene: &impl Hash) -> HashMap<NodeIndex, u64> {
    let (look, graph, checked) = (session.look(), session.graph(), session.checked_graph());
    let hash = |value: &dyn Fn(&mut DefaultHasher)| {
        let mut hasher = DefaultHasher::new();
        value(&mut hasher);
        hasher.finish()
    };
    let declared_inputs = look.groups.get(session.scope().name()).map(|group| &group.inputs);
    // Inside a group, any edit may have changed what is wired into it.
    let outside = if session.trail.len() > 1 { session.generation } else { 0 };
    let shared = hash(&|hasher| {
        let settings = format!("{:?}", (&look.lighting, &look.parts, &look.roles, declared_inputs));
        (scene, outside, Arc::as_ptr(&session.catalog), settings).hash(hasher)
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
