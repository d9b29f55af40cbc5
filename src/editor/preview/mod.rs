//! The live picture, the thumbnails on nodes, and the values at one pixel.

mod brush;
mod camera_control;
mod engine;
mod gizmo;
mod layer;
mod memory_trim;
mod model_loader;
mod motion_menu;
mod overlays;
mod pixel;
mod screen_texture;
mod thumbnail_subject;
mod thumbnails;
mod timeline;
mod toolbar;
mod video;
mod viewport;

use eframe::egui::{self, Ui};
use eframe::egui_wgpu::RenderState;

pub use self::camera_control::SavedCamera;
pub use self::engine::Engine;
use self::memory_trim::MemoryTrim;
pub use self::pixel::{PixelReader, PixelValues};
pub use self::thumbnails::Thumbnails;
pub use self::viewport::Viewport;
use crate::character::Character;
use crate::document::NodeIndex;
use crate::editor::commands::ThumbnailShape;
use crate::editor::session::Session;
use crate::render::Gpu;

pub struct Preview {
    pub engine: Engine,
    pub viewport: Viewport,
    pub thumbnails: Thumbnails,
    pub pixel: PixelReader,
    render_state: RenderState,
    memory_trim: MemoryTrim,
}

impl Preview {
    pub fn new(render_state: RenderState, pixels_per_point: f32) -> Self {
        let engine = Engine::new(Gpu { device: render_state.device.clone(), queue: render_state.queue.clone() });
        Self {
            viewport: Viewport::new(&engine),
            thumbnails: Thumbnails::new(&engine, &render_state, pixels_per_point),
            pixel: PixelReader::default(),
            engine,
            render_state,
            memory_trim: MemoryTrim::default(),
        }
    }

    pub fn character(&self) -> Option<&Character> {
        self.engine.loader.character.as_deref()
    }

    /// For a new document.
    pub fn forget(&mut self) {
        self.viewport.view.light = None;
        self.viewport.mark = None;
        self.engine.forget();
        self.thumbnails.forget();
        self.pixel.forget();
    }

    /// Brings the picture up to date with the document.
    pub fn update(&mut self, context: &egui::Context, session: &mut Session) {
        self.viewport.keep_dragged_light(session);
        if self.engine.update(context, session) {
            self.thumbnails.epoch += 1;
        }
    }

    /// Brings up to date what the canvas shows on these nodes.
    pub fn update_nodes(
        &mut self,
        context: &egui::Context,
        session: &mut Session,
        shape: ThumbnailShape,
        in_view: Vec<NodeIndex>,
    ) {
        self.thumbnails.update(context, &self.engine, session, shape, in_view);
        for fault in self.thumbnails.faults() {
            if !session.late_problems.contains(fault) {
                session.late_problems.push(fault.clone());
            }
        }
    }

    pub fn update_pixel(&mut self, context: &egui::Context, session: &Session) {
        self.pixel.update(context, &self.engine, &self.viewport, session);
    }

    /// Whether anything that is shown lags behind the document.
    pub fn is_busy(&self) -> bool {
        let is_working = self.engine.is_busy() || self.thumbnails.is_busy() || self.pixel.is_busy();
        is_working || self.viewport.timeline.is_opening() || !self.viewport.is_finished()
    }

    /// For the end of each frame.
    pub fn trim_memory_at_rest(&mut self) {
        let is_busy = self.is_busy();
        self.memory_trim.update(&self.engine.workshop.gpu, is_busy);
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        self.viewport.show(ui, &self.render_state, session, &self.engine);
    }
}
