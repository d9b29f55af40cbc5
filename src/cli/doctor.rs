//! `celgraph doctor`: what a bug report needs to say about the computer.

use super::{Outcome, say};
use crate::character::Vertex;
use crate::render::{AdapterSearch, Gpu, describe_adapter, new_instance};
use crate::util::files;

/// A computer without a graphics device is a finding, and so no failure.
pub fn run() -> Outcome {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    say(format!("celgraph {}", env!("CARGO_PKG_VERSION")));
    say(format!("System: {} {}, {cores} cores", std::env::consts::OS, std::env::consts::ARCH));
    match Gpu::headless() {
        Ok(gpu) => describe_device(&gpu),
        Err(error) => say(error),
    }
    let backends = AdapterSearch::WithOpenGl.backends();
    say("All adapters:");
    for adapter in pollster::block_on(new_instance(backends).enumerate_adapters(backends)) {
        say(format!("  {}", describe_adapter(&adapter.get_info())));
    }
    for (name, path) in
        [("User folder", files::user_folder()), ("Cache", files::cache_folder()), ("Log", files::log_path())]
    {
        match path {
            Some(path) => say(format!("{name}: {}", path.display())),
            None => say(format!("{name}: none, as there is no home folder")),
        }
    }
    Ok(())
}

fn describe_device(gpu: &Gpu) {
    let (info, limits) = (gpu.device.adapter_info(), gpu.device.limits());
    say(format!("Adapter in use: {}", describe_adapter(&info)));
    if info.backend == wgpu::Backend::Dx12 {
        let has_dxc = std::env::current_exe().is_ok_and(|program| program.with_file_name("dxcompiler.dll").exists());
        if has_dxc {
            say("Shader compiler: DXC");
        } else {
            say(
                "Shader compiler: FXC, which is slow, unless dxcompiler.dll is on the PATH. Put that file beside celgraph.exe.",
            );
        }
    }
    say("Limits:");
    say(format!("  Texture side: {} pixels", limits.max_texture_dimension_2d));
    say(format!("  Textures in a shader stage: {}", limits.max_sampled_textures_per_shader_stage));
    say(format!("  Uniform buffer: {} bytes", limits.max_uniform_buffer_binding_size));
    say(format!("  Storage buffer: {} bytes", limits.max_storage_buffer_binding_size));
    let vertices = limits.max_buffer_size / size_of::<Vertex>() as u64;
    say(format!("  Buffer: {} bytes, or {vertices} vertices", limits.max_buffer_size));
}
