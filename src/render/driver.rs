//! The work-arounds that some kinds of driver need, behind one interface.

use std::sync::{Arc, Mutex, MutexGuard};

use super::pipelines::{Program, Purpose};
use super::scene::Layouts;
use super::software::SoftwareDriver;
use super::textures::Sampled;
use super::workshop::lock;
use super::{Gpu, RenderError};

/// A pipeline, with the textures that it is about to be drawn with.
pub struct PipelineUse {
    pub program: Arc<Program>,
    pub purpose: Purpose,
    pub textures: Arc<[Sampled]>,
}

/// Each method's default is what a graphics card needs under Vulkan, Metal or DirectX 12, which is nothing.
pub trait Driver: Send + Sync {
    /// Whether the first draw will be as quick as any.
    fn is_warm(&self, _: &PipelineUse) -> bool {
        true
    }

    /// Waits until each of these is warm.
    fn warm(&self, _: &Gpu, _: &Layouts, _: &[PipelineUse]) -> Result<(), RenderError> {
        Ok(())
    }

    /// Waits for the warming that is under way, and starts no more.
    fn stop_warming(&self) {}

    /// Another device for the preview, if its pictures would hold up the window on this one.
    fn preview_device(&self, _window: &Gpu) -> Option<Gpu> {
        None
    }

    /// Held while a pipeline is built and through each frame of the window, if the two must not overlap.
    fn take_turn(&self) -> Option<MutexGuard<'_, ()>> {
        None
    }

    /// Pieces of the prelude, each with what this driver gets in its place.
    fn prelude_changes(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// The nearest width or height that is good to draw at.
    fn picture_side(&self, pixels: u32) -> u32 {
        pixels.max(1)
    }

    fn filters_anisotropically(&self) -> bool {
        true
    }
}

struct CardDriver;

impl Driver for CardDriver {}

/// OpenGL serves one thread at a time, and wgpu panics when another has waited a second for it.
#[derive(Default)]
struct OpenGlDriver(Mutex<()>);

impl Driver for OpenGlDriver {
    fn preview_device(&self, window: &Gpu) -> Option<Gpu> {
        Gpu::like(window).ok()
    }

    fn take_turn(&self) -> Option<MutexGuard<'_, ()>> {
        Some(lock(&self.0))
    }
}

pub fn driver_of(device: &wgpu::Device) -> Arc<dyn Driver> {
    let info = device.adapter_info();
    match (info.device_type, info.backend) {
        (wgpu::DeviceType::Cpu, _) => Arc::new(SoftwareDriver::default()),
        (_, wgpu::Backend::Gl) => Arc::new(OpenGlDriver::default()),
        _ => Arc::new(CardDriver),
    }
}
