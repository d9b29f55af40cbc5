//! The live picture, the thumbnails on nodes, and the values at one pixel.

mod brush;
mod camera_control;
mod compiler;
mod device_watch;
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
pub use self::device_watch::DeviceWatch;
use self::device_watch::RestartTimer;
pub use self::engine::Engine;
use self::memory_trim::MemoryTrim;
pub use self::pixel::{PixelReader, PixelValues};
use self::screen_texture::Display;
pub use self::thumbnails::Thumbnails;
pub use self::viewport::Viewport;
use crate::character::Character;
use crate::document::NodeIndex;
use crate::editor::commands::ThumbnailShape;
use crate::editor::session::Session;
use crate::render::{Gpu, describe_adapter};

pub struct Preview {
    pub engine: Engine,
    pub viewport: Viewport,
    pub thumbnails: Thumbnails,
    pub pixel: PixelReader,
    pub window_watch: DeviceWatch,
    /// Of the device that the preview draws on, which may be the window's.
    watch: DeviceWatch,
    /// How many errors that device had reported at the last restart.
    known_errors: usize,
    restart_timer: RestartTimer,
    display: Display,
    memory_trim: MemoryTrim,
}

/// The device for the preview of this window, and its watch.
fn open_device(display: &mut Display, window_watch: &DeviceWatch) -> (Gpu, DeviceWatch) {
    let window = Gpu::new(display.state.device.clone(), display.state.queue.clone());
    log::info!("Drawing on {}", describe_adapter(&window.device.adapter_info()));
    let own = window.driver.preview_device(&window);
    display.shares_device = own.is_none();
    match own {
        Some(own) => {
            let watch = DeviceWatch::start(&display.context, &own.device);
            (own, watch)
        }
        None => (window, window_watch.clone()),
    }
}

impl Preview {
    pub fn new(context: &egui::Context, state: RenderState) -> Self {
        let window_watch = DeviceWatch::start(context, &state.device);
        let mut display = Display { context: context.clone(), state, shares_device: true };
        let (gpu, watch) = open_device(&mut display, &window_watch);
        let engine = Engine::new(gpu);
        Self {
            viewport: Viewport::default(),
            thumbnails: Thumbnails::new(&engine, &display),
            pixel: PixelReader::default(),
            engine,
            window_watch,
            watch,
            known_errors: 0,
            restart_timer: RestartTimer::default(),
            display,
            memory_trim: MemoryTrim::default(),
        }
    }

    pub fn move_to_window(&mut self, context: &egui::Context, state: RenderState) {
        self.window_watch = DeviceWatch::start(context, &state.device);
        self.display = Display { context: context.clone(), state, shares_device: true };
        self.viewport.forget_pictures();
        self.restart_on_new_device();
    }

    /// After an error, whatever was made on the device may be unusable, so all of it is made again. The interpreter
    /// shows the look meanwhile. Returns whether that has just been done.
    pub fn restart_after_error(&mut self, session: &mut Session) -> bool {
        let has_failed = self.awaits_restart();
        if !self.restart_timer.is_due(&self.display.context, has_failed) {
            return false;
        }
        log::info!("Starting the preview afresh.");
        if self.watch.is_lost() {
            self.restart_on_new_device();
            session.tell("The graphics device was reset. Your work is unchanged.");
        } else {
            self.restart(self.engine.workshop.gpu.clone());
        }
        true
    }

    pub fn awaits_restart(&self) -> bool {
        self.watch.is_lost() || self.error_count() > self.known_errors
    }

    /// Draws on the window's device, as with a graphics card, or else as the driver likes.
    #[cfg(feature = "internals")]
    pub fn share_window_device(&mut self, shares: bool) {
        self.viewport.forget_pictures();
        if !shares {
            return self.restart_on_new_device();
        }
        self.display.shares_device = true;
        self.watch = self.window_watch.clone();
        self.restart(self.window_gpu());
    }

    #[cfg(feature = "internals")]
    pub fn window_gpu(&self) -> Gpu {
        Gpu::new(self.display.state.device.clone(), self.display.state.queue.clone())
    }

    fn error_count(&self) -> usize {
        self.engine.workshop.gpu.error_count() + self.watch.error_count()
    }

    fn restart_on_new_device(&mut self) {
        let (gpu, watch) = open_device(&mut self.display, &self.window_watch);
        self.watch = watch;
        self.restart(gpu);
    }

    fn restart(&mut self, gpu: Gpu) {
        self.known_errors = gpu.error_count() + self.watch.error_count();
        self.engine.restart(gpu);
        self.viewport.restart();
        self.thumbnails = Thumbnails::new(&self.engine, &self.display);
        self.pixel.forget();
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
        self.viewport.collect_pictures(&self.display, session);
        if self.engine.update(context, session, self.viewport.stand_in()) {
            self.thumbnails.epoch += 1;
        }
    }

    /// Brings up to date what the canvas shows on these nodes.
    pub fn update_nodes(&mut self, session: &mut Session, shape: ThumbnailShape, in_view: Vec<NodeIndex>) {
        self.thumbnails.update(&self.display, &self.engine, session, shape, in_view);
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
        self.viewport.show(ui, &self.display, session, &self.engine);
    }
}
