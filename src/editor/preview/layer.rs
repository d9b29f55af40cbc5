//! One picture in the preview. At rest it gains a sample in each frame, so that no frame takes longer than the first.

use std::sync::Arc;

use eframe::egui::{Color32, Pos2, Rect, Ui, pos2};
use eframe::egui_wgpu::RenderState;

use super::Engine;
use super::screen_texture::ScreenTexture;
use crate::motion::Pose;
use crate::render::{Prepared, RenderError, Renderer, View};

pub struct Layer {
    pub renderer: Renderer,
    texture: ScreenTexture,
    drawn: Option<Drawn>,
}

struct Drawn {
    prepared: Arc<Prepared>,
    view: View,
    pose: Option<Arc<Pose>>,
    size: [u32; 2],
    samples: u32,
}

impl Layer {
    pub fn new(engine: &Engine) -> Self {
        Self { renderer: Renderer::new(engine.workshop.clone()), texture: ScreenTexture::default(), drawn: None }
    }

    pub fn size(&self) -> Option<[u32; 2]> {
        self.drawn.as_ref().map(|drawn| drawn.size)
    }

    pub fn size_if_showing(&self, prepared: &Arc<Prepared>, view: &View) -> Option<[u32; 2]> {
        self.drawn
            .as_ref()
            .filter(|drawn| Arc::ptr_eq(&drawn.prepared, prepared) && drawn.view == *view)
            .filter(|drawn| drawn.pose.as_ref().map(Arc::as_ptr) == self.renderer.pose.as_ref().map(Arc::as_ptr))
            .map(|drawn| drawn.size)
    }

    pub fn lacks_samples(&self) -> bool {
        self.drawn.as_ref().is_some_and(|drawn| drawn.samples < drawn.view.samples.count())
    }

    /// Draws the first sample, unless this picture is the one that it shows.
    pub fn draw(
        &mut self,
        state: &RenderState,
        prepared: &Arc<Prepared>,
        view: &View,
        size: [u32; 2],
    ) -> Result<(), RenderError> {
        if self.size_if_showing(prepared, view) == Some(size) {
            return Ok(());
        }
        self.drawn =
            Some(Drawn { prepared: prepared.clone(), view: *view, pose: self.renderer.pose.clone(), size, samples: 0 });
        self.add_sample(state)
    }

    pub fn add_sample(&mut self, state: &RenderState) -> Result<(), RenderError> {
        let Some(drawn) = self.drawn.as_mut().filter(|drawn| drawn.samples < drawn.view.samples.count()) else {
            return Ok(());
        };
        let next = drawn.samples;
        // After an error the picture counts as finished, so that it is not tried again in every frame.
        drawn.samples = drawn.view.samples.count();
        self.texture.set(state, &self.renderer.draw_samples(&drawn.prepared, &drawn.view, drawn.size, next..next + 1)?);
        drawn.samples = next + 1;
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
