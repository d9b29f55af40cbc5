//! Bind groups 0 and 2, which all draws share: the scene's uniforms, and the textures that earlier passes wrote.

use wgpu::{BindingResource, BindingType, ShaderStages, TextureFormat, TextureSampleType};

use super::Gpu;

pub const SAMPLES: u32 = 4;
pub const COLOR_FORMAT: TextureFormat = TextureFormat::Rgba16Float;
pub const DEPTH_STENCIL_FORMAT: TextureFormat = TextureFormat::Depth24PlusStencil8;
pub const EYE_DEPTH_FORMAT: TextureFormat = TextureFormat::R32Float;
pub const SHADOW_FORMAT: TextureFormat = TextureFormat::Depth32Float;
/// The eye depth of the background, in metres.
pub const FAR: wgpu::Color = wgpu::Color { r: 1000.0, g: 0.0, b: 0.0, a: 0.0 };

/// What a pass draws into.
pub struct Formats {
    pub color: Option<TextureFormat>,
    pub depth: Option<TextureFormat>,
    pub samples: u32,
}

pub struct Layouts {
    pub scene: wgpu::BindGroupLayout,
    /// Indexed by [`screen_variant`]. A shader pays only for the textures that it reads.
    pub screen: [wgpu::BindGroupLayout; 4],
    shadow_sampler: wgpu::Sampler,
    /// Bound while the real ones are being written.
    pub no_depth: wgpu::TextureView,
    pub no_shadow: wgpu::TextureView,
}

pub fn screen_variant(reads_depth: bool, reads_shadow: bool) -> usize {
    usize::from(reads_depth) | usize::from(reads_shadow) << 1
}

pub const UNIFORM: BindingType =
    BindingType::Buffer { ty: wgpu::BufferBindingType::Uniform, has_dynamic_offset: false, min_binding_size: None };

pub fn texture_type(sample_type: TextureSampleType, multisampled: bool) -> BindingType {
    BindingType::Texture { sample_type, view_dimension: wgpu::TextureViewDimension::D2, multisampled }
}

pub fn layout(
    gpu: &Gpu,
    bindings: impl IntoIterator<Item = (u32, ShaderStages, BindingType)>,
) -> wgpu::BindGroupLayout {
    let entries: Vec<_> = bindings
        .into_iter()
        .map(|(binding, visibility, ty)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None })
        .collect();
    gpu.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries })
}

/// Binding 0 is the depth; 1 and 2 are the shadow map and its sampler.
fn is_in_variant(variant: usize, binding: u32) -> bool {
    variant & if binding == 0 { 1 } else { 2 } != 0
}

impl Layouts {
    pub fn new(gpu: &Gpu) -> Self {
        let screen = |variant| {
            let types = [
                texture_type(TextureSampleType::Float { filterable: false }, true),
                texture_type(TextureSampleType::Depth, false),
                BindingType::Sampler(wgpu::SamplerBindingType::Comparison),
            ];
            layout(
                gpu,
                (0..)
                    .zip(types)
                    .filter(|(binding, _)| is_in_variant(variant, *binding))
                    .map(|(binding, ty)| (binding, ShaderStages::FRAGMENT, ty)),
            )
        };
        // Sized like the real ones, as a software driver sees it: only the shadow map is a power of two.
        let (no_depth, no_shadow) =
            (gpu.target([3, 3], EYE_DEPTH_FORMAT, SAMPLES), gpu.target([1, 1], SHADOW_FORMAT, 1));
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        super::gpu::begin_pass(&mut encoder, Some((&no_depth, None)), Some(FAR), None);
        super::gpu::begin_pass(&mut encoder, None, None, Some(&no_shadow));
        gpu.queue.submit([encoder.finish()]);
        Self {
            scene: layout(gpu, (0..4).map(|binding| (binding, ShaderStages::VERTEX_FRAGMENT, UNIFORM))),
            screen: std::array::from_fn(screen),
            shadow_sampler: gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                mag_filter: wgpu::FilterMode::Linear,
                min_filter: wgpu::FilterMode::Linear,
                compare: Some(wgpu::CompareFunction::LessEqual),
                ..Default::default()
            }),
            no_depth,
            no_shadow,
        }
    }

    /// The contents are those of `camera`, `light`, `head` and `world`.
    pub fn bind_scene(&self, gpu: &Gpu, contents: [&[f32]; 4]) -> wgpu::BindGroup {
        let buffers = contents.map(|floats| gpu.buffer(wgpu::BufferUsages::UNIFORM, bytemuck::cast_slice(floats)));
        gpu.bind(&self.scene, (0..).zip(buffers.iter().map(wgpu::Buffer::as_entire_binding)))
    }

    pub fn bind_screen(
        &self,
        gpu: &Gpu,
        depth: &wgpu::TextureView,
        shadow: &wgpu::TextureView,
    ) -> [wgpu::BindGroup; 4] {
        std::array::from_fn(|variant| {
            let resources = [
                BindingResource::TextureView(depth),
                BindingResource::TextureView(shadow),
                BindingResource::Sampler(&self.shadow_sampler),
            ];
            gpu.bind(
                &self.screen[variant],
                (0..).zip(resources).filter(|(binding, _)| is_in_variant(variant, *binding)),
            )
        })
    }
}
