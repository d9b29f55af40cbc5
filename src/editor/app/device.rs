//! How the window's device is opened, and what is made of its complaints.

use std::sync::{Arc, mpsc};

use eframe::egui;
use eframe::egui_wgpu::WgpuSetup;

pub fn configure(setup: &mut WgpuSetup) {
    let WgpuSetup::CreateNew(setup) = setup else { return };
    // OpenGL cannot read the multisampled depth that rims need.
    setup.instance_descriptor.backends = wgpu::Backends::from_env().unwrap_or(wgpu::Backends::PRIMARY);
    // The smallest blocks that wgpu allows, so that those which carried a model's textures to the device can be given back.
    let usual = setup.device_descriptor.clone();
    setup.device_descriptor = Arc::new(move |adapter| wgpu::DeviceDescriptor {
        memory_hints: wgpu::MemoryHints::Manual { suballocated_device_memory_block_size: 4 << 20..4 << 20 },
        ..usual(adapter)
    });
}

/// The errors that no caller catches, and the loss of the device.
pub(super) fn faults(context: &egui::Context, device: &wgpu::Device) -> mpsc::Receiver<String> {
    let (errors, faults) = mpsc::channel();
    let (losses, context) = (errors.clone(), context.clone());
    device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
        let text = error.to_string();
        // wgpu gives up a resize if another thread submits work meanwhile. The next frame tries again.
        if text.contains("reconfiguring the Surface") {
            return context.request_repaint();
        }
        _ = errors.send(text);
    }));
    device.set_device_lost_callback(move |_, reason| _ = losses.send(reason));
    faults
}
