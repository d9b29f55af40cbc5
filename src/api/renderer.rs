//! The renderer as library users see it.

use std::sync::Arc;

use super::{Error, Look};
use crate::character::{Character, ModelSource};
use crate::compile::Values;
use crate::document;
use crate::render::{self, Background, Camera, Framing, Gpu, Prepared, Samples, Workshop};

/// Draws a look on its model, with the caller's device.
pub struct Renderer {
    workshop: Arc<Workshop>,
    renderer: render::Renderer,
    look: document::Look,
    prepared: Prepared,
}

/// How the model is seen. Start from `View::default()`. Angles are an azimuth, 0 from the front and 90
/// from +X, and an elevation, in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// Where the camera is.
    pub camera: [f32; 2],
    /// What fills the picture.
    pub framing: Framing,
    /// Where the main light is, if not where the look puts it.
    pub light: Option<[f32; 2]>,
    /// In seconds, for animated nodes.
    pub time: f32,
    /// A linear colour. Without one the background is transparent, with straight alpha.
    pub background: Option<[f32; 3]>,
    /// No bloom, exposure, tone curve or grade.
    pub raw: bool,
    /// Shades each pixel four times, which smooths shade edges and cut-outs and takes four times as long.
    pub supersample: bool,
}

impl Renderer {
    /// Loads the look's model and builds its pipelines. The device needs only WebGPU's default limits.
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, look: &Look) -> Result<Self, Error> {
        let workshop = Arc::new(Workshop::new(Gpu::new(device.clone(), queue.clone())));
        let character = Character::load(&look.look, &workshop.images).map_err(Error::of)?;
        let prepared = prepare(&workshop, look, &Arc::new(character))?;
        Ok(Self { renderer: render::Renderer::new(workshop.clone()), workshop, look: look.look.clone(), prepared })
    }

    /// Changes the look. A changed value builds no pipeline, and an error leaves the last look in place.
    pub fn set_look(&mut self, look: &Look) -> Result<(), Error> {
        let mut character = self.prepared.character.clone();
        if ModelSource::of(&self.look) != ModelSource::of(&look.look) || !Character::is_alike(&self.look, &look.look) {
            character = Arc::new(Character::load(&look.look, &self.workshop.images).map_err(Error::of)?);
        }
        (self.prepared, self.look) = (prepare(&self.workshop, look, &character)?, look.look.clone());
        Ok(())
    }

    /// Submits one picture. It is an `Rgba8Unorm` texture of sRGB values, which can be sampled or copied
    /// until the next call.
    pub fn draw(&mut self, view: &View, width: u32, height: u32) -> Result<wgpu::TextureView, Error> {
        self.renderer.draw(&self.prepared, &self.inner_view(view, width, height), [width, height]).map_err(Error::of)
    }

    /// Draws one picture and waits for its sRGB pixels: four bytes each, row after row from the top.
    pub fn pixels(&mut self, view: &View, width: u32, height: u32) -> Result<Vec<u8>, Error> {
        let picture = self.renderer.picture(&self.prepared, &self.inner_view(view, width, height), [width, height]);
        picture.map(image::RgbaImage::into_raw).map_err(Error::of)
    }

    fn inner_view(&self, view: &View, width: u32, height: u32) -> render::View {
        let camera = Camera { angles: view.camera, ..Camera::default() }.framed(
            &self.prepared.character,
            view.framing,
            width as f32 / height as f32,
        );
        let background = view.background.map_or(Background::Transparent, Background::Color);
        let samples = if view.supersample { Samples::Four } else { Samples::One };
        let View { light, time, raw, .. } = *view;
        render::View { camera, light, time, background, raw, samples, ..Default::default() }
    }
}

fn prepare(workshop: &Workshop, look: &Look, character: &Arc<Character>) -> Result<Prepared, Error> {
    workshop.prepare_all(&look.look, character, &look.shaders(Values::Live)?).map_err(Error::of)
}
