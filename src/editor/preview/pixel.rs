//! Every output of the open graph at the point of the character that was clicked.

use std::collections::HashMap;
use std::sync::Arc;

use eframe::egui;
use glam::Vec3;

use super::{Engine, Viewport};
use crate::character::{Character, Hit, Model};
use crate::compile::{self, Exposed, Target, TileShape, Values};
use crate::document::{Catalog, NodeIndex, Scope};
use crate::editor::session::Session;
use crate::editor::widgets::task::Task;
use crate::library::{Kind, Type};
use crate::motion::Pose;
use crate::render::{PixelProbe, Prepared, Renderer, View, Workshop};

/// A larger graph would take long to compile, and has its last outputs read.
const MOST_OUTPUTS: usize = 600;

/// A point on a model's surface, which stays there as the camera and the pose change.
#[derive(Clone)]
pub struct Mark {
    pub model: Arc<Model>,
    pub hit: Hit,
}

pub struct PixelValues {
    pub trail: Vec<Scope>,
    #[cfg(feature = "internals")]
    pub pixel: [u32; 2],
    /// By node and output. A single number fills the first three.
    pub outputs: HashMap<(NodeIndex, usize), [f32; 4]>,
}

#[derive(Default)]
pub struct PixelReader {
    values: Option<PixelValues>,
    asked_for: Option<Question>,
    reading: Task<Option<PixelValues>>,
}

/// All that the values depend on.
#[derive(Clone)]
struct Question {
    mark: Mark,
    trail: Vec<Scope>,
    prepared: Arc<Prepared>,
    view: View,
    pose: Option<Arc<Pose>>,
    size: [u32; 2],
}

pub(super) fn places(character: &Character, view: &View, pose: Option<&Pose>) -> Vec<Vec3> {
    character
        .places(view.head, |vertex, point| pose.map_or(point, |pose| pose.skinned(&character.model.rig, vertex, point)))
}

impl Mark {
    /// Where it is, given where each vertex is.
    pub fn point(&self, place_of: impl Fn(usize) -> Vec3) -> Vec3 {
        let [a, b, c] = self.model.triangles[self.hit.triangle].map(|vertex| place_of(vertex as usize));
        glam::Mat3::from_cols(a, b, c) * self.hit.shares
    }
}

impl PixelReader {
    pub fn forget(&mut self) {
        *self = Self::default();
    }

    pub fn is_busy(&self) -> bool {
        self.reading.is_running()
    }

    /// Those of the open graph, if they have been read.
    pub fn values(&self, session: &Session) -> Option<&PixelValues> {
        self.values.as_ref().filter(|values| values.trail == session.trail)
    }

    pub(super) fn update(&mut self, context: &egui::Context, engine: &Engine, viewport: &Viewport, session: &Session) {
        if let Some(values) = self.reading.finished() {
            self.values = values;
            context.request_repaint();
        }
        let Some(question) = Question::new(engine, viewport, session) else { return self.forget() };
        let is_moving = context.input(|input| input.pointer.any_down())
            || viewport.timeline.is_playing
            || viewport.sweeping
            || viewport.turning;
        let is_answered = self.asked_for.as_ref().is_some_and(|asked| asked.is_same(&question));
        if is_answered || is_moving || self.reading.is_running() || engine.is_busy() {
            return;
        }
        self.asked_for = Some(question.clone());
        let wanted = readable_outputs(session);
        let Some(exposed) = session.expose(&session.trail, &wanted, &session.late_problems) else {
            return self.values = None;
        };
        let (workshop, catalog) = (engine.workshop.clone(), session.catalog.clone());
        self.reading = Task::start(context, move || question.answer(&workshop, &catalog, &exposed, &wanted));
        context.request_repaint();
    }
}

fn readable_outputs(session: &Session) -> Vec<(NodeIndex, usize)> {
    let (checked, mut wanted) = (session.checked_graph(), Vec::new());
    for &index in checked.order.iter().rev() {
        let Some(node) = checked.node(index).filter(|node| !matches!(node.signature.kind, Kind::Pass(_))) else {
            continue;
        };
        let has_value = |output: &usize| !matches!(node.output_type(*output), Type::Texture | Type::Text | Type::Any);
        wanted.extend((0..node.signature.outputs.len()).filter(has_value).map(|output| (index, output)));
    }
    wanted.truncate(MOST_OUTPUTS);
    wanted
}

impl Question {
    /// None unless the open graph shades the marked point.
    fn new(engine: &Engine, viewport: &Viewport, session: &Session) -> Option<Self> {
        let (mark, prepared) = (viewport.mark.clone()?, engine.prepared.clone()?);
        if !Arc::ptr_eq(&mark.model, &prepared.character.model)
            || session.look().graph_for(prepared.character.parts[mark.hit.part].role) != session.trail[0].name()
        {
            return None;
        }
        let pose = viewport.timeline.pose.clone();
        Some(Self { mark, trail: session.trail.clone(), prepared, view: viewport.view, pose, size: viewport.full_size })
    }

    fn is_same(&self, other: &Self) -> bool {
        // An animated look's time never stops, and is left out.
        self.mark.hit == other.mark.hit
            && self.trail == other.trail
            && Arc::ptr_eq(&self.prepared, &other.prepared)
            && View { time: other.view.time, ..self.view } == other.view
            && self.pose.as_ref().map(Arc::as_ptr) == other.pose.as_ref().map(Arc::as_ptr)
            && self.size == other.size
    }

    /// None where the point is out of sight.
    fn answer(
        self,
        workshop: &Arc<Workshop>,
        catalog: &Catalog,
        exposed: &Exposed,
        wanted: &[(NodeIndex, usize)],
    ) -> Option<PixelValues> {
        let (character, camera) = (&self.prepared.character, &self.view.camera);
        let places = places(character, &self.view, self.pose.as_deref());
        let size = glam::UVec2::from(self.size).as_vec2();
        let place = camera.place_of(self.mark.point(|vertex| places[vertex]));
        let pixel = (size + place * glam::Vec2::new(size.y, -size.y)) / 2.0;
        if pixel.cmplt(glam::Vec2::ZERO).any() || pixel.cmpge(size).any() {
            return None;
        }
        let pixel: [u32; 2] = pixel.as_uvec2().into();
        let hit = character
            .hit_along(&places, camera.ray_through(pixel, self.size))
            .filter(|hit| hit.part == self.mark.hit.part)?;

        let outputs: Vec<(NodeIndex, usize)> = exposed.outputs.iter().flatten().copied().collect();
        let (count, target) = (outputs.len() as u32, Target::Tiles(TileShape::Pixel, outputs));
        let shader =
            compile::emit(&exposed.look, catalog, &exposed.checked, &exposed.scope, &target, Values::Live).ok()?;
        if !workshop.has_program(&shader) {
            compile::validate(&shader).ok()?;
        }
        let material = workshop.probe_material(&exposed.look, character, hit.part, &shader).ok()?;
        let probe = PixelProbe { material, outputs: count, triangle: hit.triangle as u32, pixel, size: self.size };
        let mut renderer = Renderer::new(workshop.clone());
        renderer.pose = self.pose;
        let values = renderer.values_at(&self.prepared, &self.view, &probe).ok()??;
        let read = wanted.iter().zip(&exposed.outputs).filter(|(_, place)| place.is_some()).map(|(own, _)| *own);
        Some(PixelValues {
            trail: self.trail,
            #[cfg(feature = "internals")]
            pixel,
            outputs: read.zip(values).collect(),
        })
    }
}
