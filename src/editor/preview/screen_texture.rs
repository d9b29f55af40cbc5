//! A picture of the preview's device that egui can paint.

use eframe::egui::{self, ColorImage, TextureHandle, TextureId, TextureOptions};
use eframe::egui_wgpu::RenderState;

use crate::render::{Gpu, RenderError};

/// The window that pictures are shown in.
#[derive(Clone)]
pub struct Display {
    pub context: egui::Context,
    pub state: RenderState,
    /// Whether the preview draws on the window's device. Otherwise its pictures are copied over.
    pub shares_device: bool,
}

pub enum ScreenPicture {
    OnWindowDevice(wgpu::TextureView),
    Copied(ColorImage),
}

#[derive(Default)]
pub enum ScreenTexture {
    #[default]
    Empty,
    Shared(SharedTexture),
    Copied(TextureHandle),
}

/// egui keeps a registered texture until it is told to let go.
pub struct SharedTexture {
    id: TextureId,
    view: wgpu::TextureView,
    state: RenderState,
}

impl Drop for SharedTexture {
    fn drop(&mut self) {
        self.state.renderer.write().free_texture(&self.id);
    }
}

impl ScreenPicture {
    /// It waits for the device, so it is not for the UI thread.
    pub fn copy_of(gpu: &Gpu, texture: &wgpu::Texture) -> Result<Self, RenderError> {
        let size = [texture.width(), texture.height()];
        let bytes = gpu.read(texture, [0, 0], size)?;
        Ok(Self::Copied(ColorImage::from_rgba_premultiplied(size.map(|side| side as usize), &bytes)))
    }
}

impl ScreenTexture {
    pub fn set(&mut self, display: &Display, picture: ScreenPicture) {
        let (state, filter) = (&display.state, wgpu::FilterMode::Linear);
        match (&mut *self, picture) {
            (Self::Shared(shared), ScreenPicture::OnWindowDevice(view)) if shared.view == view => {}
            (Self::Shared(shared), ScreenPicture::OnWindowDevice(view)) => {
                state.renderer.write().update_egui_texture_from_wgpu_texture(&state.device, &view, filter, shared.id);
                shared.view = view;
            }
            (_, ScreenPicture::OnWindowDevice(view)) => {
                let id = state.renderer.write().register_native_texture(&state.device, &view, filter);
                *self = Self::Shared(SharedTexture { id, view, state: state.clone() });
            }
            (Self::Copied(handle), ScreenPicture::Copied(image)) => handle.set(image, TextureOptions::LINEAR),
            (_, ScreenPicture::Copied(image)) => {
                *self = Self::Copied(display.context.load_texture("preview", image, TextureOptions::LINEAR));
            }
        }
    }

    pub fn id(&self) -> Option<TextureId> {
        match self {
            Self::Empty => None,
            Self::Shared(shared) => Some(shared.id),
            Self::Copied(handle) => Some(handle.id()),
        }
    }
}
