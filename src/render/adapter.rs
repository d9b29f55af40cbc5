//! Chooses among the computer's graphics adapters, and says what to ask of the chosen one.

use wgpu::{Adapter, AdapterInfo, Backend, Backends, DeviceType};

/// OpenGL is slow to start and lacks some things, so it is looked at only when the first search finds nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AdapterSearch {
    First,
    WithOpenGl,
}

impl AdapterSearch {
    pub const IN_TURN: [Self; 2] = [Self::First, Self::WithOpenGl];

    pub fn backends(self) -> Backends {
        Backends::from_env().unwrap_or(match self {
            Self::First => Backends::PRIMARY,
            Self::WithOpenGl => Backends::PRIMARY | Backends::GL,
        })
    }

    pub fn choose<'a>(self, adapters: impl IntoIterator<Item = &'a Adapter>) -> Option<Adapter> {
        let saves_power = wgpu::PowerPreference::from_env() == Some(wgpu::PowerPreference::LowPower);
        let best = adapters.into_iter().min_by_key(|adapter| adapter_rank(&adapter.get_info(), saves_power))?;
        // Windows always has a software adapter, which must not win over a card that has only OpenGL.
        let may_have_card = !cfg!(target_os = "linux") || std::path::Path::new("/dev/dri").exists();
        if self == Self::First && may_have_card && best.get_info().device_type == DeviceType::Cpu {
            return None;
        }
        Some(best.clone())
    }
}

/// The lowest is the best. Vulkan goes before DirectX 12, which without dxcompiler.dll compiles with the slow FXC.
pub fn adapter_rank(info: &AdapterInfo, saves_power: bool) -> impl Ord + use<> {
    let preferred = if saves_power { DeviceType::IntegratedGpu } else { DeviceType::DiscreteGpu };
    (
        info.device_type == DeviceType::Cpu,
        info.backend == Backend::Gl,
        info.device_type != preferred,
        info.backend == Backend::Dx12,
    )
}

pub fn new_instance(backends: Backends) -> wgpu::Instance {
    let descriptor = wgpu::InstanceDescriptor {
        flags: wgpu::InstanceFlags::empty(),
        ..wgpu::InstanceDescriptor::new_without_display_handle()
    };
    wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor.with_env() })
}

/// WebGPU's default limits where the adapter reaches them, and buffers as large as it has.
pub fn device_descriptor(adapter: &Adapter) -> wgpu::DeviceDescriptor<'static> {
    let most = adapter.limits();
    let required_limits = wgpu::Limits {
        max_buffer_size: most.max_buffer_size,
        max_storage_buffer_binding_size: most.max_storage_buffer_binding_size,
        ..wgpu::Limits::default().or_worse_values_from(&most)
    };
    wgpu::DeviceDescriptor {
        required_limits,
        // The smallest blocks that wgpu allows, so that those which carried a model's textures to the device can be given back.
        memory_hints: wgpu::MemoryHints::Manual { suballocated_device_memory_block_size: 4 << 20..4 << 20 },
        ..Default::default()
    }
}

pub fn describe_adapter(info: &AdapterInfo) -> String {
    let driver = format!("{} {}", info.driver, info.driver_info);
    format!("{} ({:?}, {:?}), driver {}", info.name, info.backend, info.device_type, driver.trim())
}
