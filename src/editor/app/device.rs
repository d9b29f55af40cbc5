//! How the window's device is opened, and what the window does once it is lost.

use std::sync::Arc;

use eframe::egui;
use eframe::egui_wgpu::WgpuSetup;

use crate::editor::preview::DeviceWatch;
use crate::render::{AdapterSearch, RenderError, device_descriptor};

pub fn configure(setup: &mut WgpuSetup, search: AdapterSearch) {
    let WgpuSetup::CreateNew(setup) = setup else { return };
    setup.instance_descriptor.backends = search.backends();
    setup.native_adapter_selector = Some(Arc::new(move |adapters, surface| {
        let usable =
            adapters.iter().filter(|adapter| surface.is_none_or(|surface| adapter.is_surface_supported(surface)));
        search.choose(usable).ok_or_else(|| RenderError::NoDevice.to_string())
    }));
    setup.device_descriptor = Arc::new(device_descriptor);
}

/// Leaves egui nothing to paint on a lost device, where painting anything panics.
pub(super) struct PaintGuard(pub DeviceWatch);

impl egui::Plugin for PaintGuard {
    fn debug_name(&self) -> &'static str {
        "paint guard"
    }

    fn output_hook(&mut self, _: &egui::Context, output: &mut egui::FullOutput) {
        if self.0.is_lost() {
            output.shapes.clear();
            output.textures_delta.clear();
        }
    }
}
