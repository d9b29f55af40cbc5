//! One picture in the preview. At rest it gains one sample after another, so that none takes longer than the first.
//!
//! A graphics card draws it within the window's frame. The interpreter and a device of the preview's own take
//! longer, so they draw on another thread while the last picture stays.

use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::{Color32, Pos2, Rect, Ui, pos2};

use super::Engine;
use super::screen_texture::{Display, ScreenPicture, ScreenTexture};
use crate::editor::widgets::task::Task;
use crate::motion::Pose;
use crate::render::{Prepared, RenderError, Renderer, View};

#[derive(Default)]
pub struct Layer {
    /// None while a thread draws with it, and after an error.
    renderer: Option<Renderer>,
    texture: ScreenTexture,
    /// The picture that was last begun, and how many of its samples have been.
    begun: Option<(Shot, u32)>,
    drawing: Task<(Renderer, Sample)>,
    /// How many pictures have been shown.
    pub pictures: usize,
    /// How many samples have been shown, of all pictures together.
    pub samples: usize,
    /// What the last one was of.
    pub shown: Option<Shot>,
    /// How long the last timed picture took.
    pub time_taken: Duration,
    /// Whether the last picture was beyond the interpreter.
    pub awaits_driver: bool,
}

/// All that a picture depends on, but for its number of samples so far.
#[derive(Clone)]
pub struct Shot {
    pub prepared: Arc<Prepared>,
    pub view: View,
    pub pose: Option<Arc<Pose>>,
    pub size: [u32; 2],
}

struct Sample {
    shot: Shot,
    number: u32,
    picture: Result<ScreenPicture, RenderError>,
    time_taken: Option<Duration>,
}

impl Shot {
    /// The interpreter draws only the first, and leaves the cores to the driver's compiler.
    fn samples(&self) -> u32 {
        if self.prepared.is_compiled() { self.view.samples.count() } else { 1 }
    }

    fn differs_only_in_size(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.prepared, &other.prepared)
            && self.view == other.view
            && self.pose.as_ref().map(Arc::as_ptr) == other.pose.as_ref().map(Arc::as_ptr)
    }
}

impl Layer {
    /// Lets go of all that it has on the device. The last picture stays until the next.
    pub fn restart(&mut self) {
        self.renderer = None;
        self.begun = None;
        self.shown = None;
        self.drawing = Task::default();
    }

    /// The size at which this has been begun, if it has.
    pub fn size_of(&self, wanted: &Shot) -> Option<[u32; 2]> {
        self.begun.as_ref().filter(|(shot, _)| shot.differs_only_in_size(wanted)).map(|(shot, _)| shot.size)
    }

    pub fn is_drawing(&self) -> bool {
        self.drawing.is_running()
    }

    pub fn lacks_samples(&self) -> bool {
        self.begun.as_ref().is_some_and(|(shot, samples)| *samples < shot.samples())
    }

    pub fn linear_picture(&self) -> Option<wgpu::Texture> {
        self.renderer.as_ref()?.linear_picture()
    }

    /// Shows what a thread has finished.
    pub fn collect(&mut self, display: &Display) -> Result<(), RenderError> {
        match self.drawing.finished() {
            Some((renderer, sample)) => self.show(display, renderer, sample),
            None => Ok(()),
        }
    }

    /// Begins the first sample, unless it has begun this picture or is busy with another.
    pub fn draw(&mut self, display: &Display, engine: &Engine, shot: Shot, is_timed: bool) -> Result<(), RenderError> {
        if self.is_drawing() || self.size_of(&shot) == Some(shot.size) {
            return Ok(());
        }
        self.begun = Some((shot, 0));
        self.add_sample(display, engine, is_timed)
    }

    pub fn add_sample(&mut self, display: &Display, engine: &Engine, is_timed: bool) -> Result<(), RenderError> {
        if self.is_drawing() || !self.lacks_samples() {
            return Ok(());
        }
        let Some((shot, samples)) = &mut self.begun else { return Ok(()) };
        let (shot, number) = (shot.clone(), *samples);
        *samples += 1;
        let is_quick = display.shares_device && shot.prepared.is_compiled();
        let (kept, workshop, shares_device) = (self.renderer.take(), engine.workshop.clone(), display.shares_device);
        let draw = move || {
            let start = Instant::now();
            let mut renderer = kept.unwrap_or_else(|| Renderer::new(workshop.clone()));
            renderer.pose = shot.pose.clone();
            let picture = match renderer.draw_samples(&shot.prepared, &shot.view, shot.size, number..number + 1) {
                Ok(view) if shares_device => Ok(ScreenPicture::OnWindowDevice(view)),
                Ok(view) => ScreenPicture::copy_of(&workshop.gpu, view.texture()),
                Err(error) => Err(error),
            };
            if is_timed {
                workshop.gpu.wait();
            }
            let time_taken = if is_timed { Some(start.elapsed()) } else { None };
            (renderer, Sample { shot, number, picture, time_taken })
        };
        if is_quick {
            let (renderer, sample) = draw();
            return self.show(display, renderer, sample);
        }
        self.drawing = Task::start_brief(&display.context, draw);
        Ok(())
    }

    fn show(&mut self, display: &Display, renderer: Renderer, sample: Sample) -> Result<(), RenderError> {
        self.awaits_driver = matches!(sample.picture, Err(RenderError::NotCompiled));
        let picture = match sample.picture {
            Ok(picture) => picture,
            Err(RenderError::NotCompiled) => return Ok(()),
            Err(error) => {
                // It counts as finished, so that it is not tried again in every frame.
                if let Some((shot, samples)) = &mut self.begun {
                    *samples = shot.samples();
                }
                return Err(error);
            }
        };
        self.renderer = Some(renderer);
        self.texture.set(display, picture);
        self.time_taken = sample.time_taken.unwrap_or(self.time_taken);
        self.pictures += usize::from(sample.number == 0);
        self.samples += 1;
        self.shown = Some(sample.shot);
        Ok(())
    }

    /// Paints the part of the picture that lies left of `share`.
    pub fn paint(&self, ui: &Ui, rect: Rect, share: f32) {
        if let Some(texture) = self.texture.id() {
            ui.painter().image(
                texture,
                rect.with_max_x(rect.left() + share * rect.width()),
                Rect::from_min_max(Pos2::ZERO, pos2(share, 1.0)),
                Color32::WHITE,
            );
        }
    }
}
