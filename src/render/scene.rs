//! Bind groups 0 and 2, which all draws share: the scene's uniforms, and the textures that earlier passes wrote.

use wgpu::{BindingResource, BindingType, ShaderStages, TextureFormat, TextureSampleType};

use super::Gpu;
use super::gpu::begin_pass;
use crate::compile::{Need, Shader};

pub const SAMPLES: u32 = 4;
pub const COLOR_FORMAT: TextureFormat = TextureFormat::Rgba16Float;
pub const DEPTH_STENCIL_FORMAT: TextureFormat = TextureFormat::Depth24PlusStencil8;
pub const NORMALS_FORMAT: TextureFormat = TextureFormat::Rgba16Float;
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
    pub screen: [wgpu::BindGroupLayout; SCREEN_VARIANTS],
    pub shadow_sampler: wgpu::Sampler,
    /// Bound while the real ones are being written.
    pub stand_ins: ScreenTextures,
}

/// What the passes before the colour pass have drawn.
#[derive(Clone)]
pub struct ScreenTextures {
    pub depth: wgpu::TextureView,
    pub shadow: wgpu::TextureView,
    pub normals: wgpu::TextureView,
}

pub const SCREEN_VARIANTS: usize = 8;

/// The uniforms of bind group 0: `camera`, `light`, `head`, a spare one and `world`.
pub const SCENE_BINDINGS: u32 = 5;
/// The bindings of `camera`, `light`, `head` and `world`.
pub const SCENE_UNIFORMS: [u32; 4] = [0, 1, 2, 4];

/// What this renderer changes in the prelude. Exports have it unchanged, since the manifest fixes its interface.
const PRELUDE_CHANGES: [(&str, &str); 3] = [
    // Mesa 22's software driver crashes on a shader whose `if` tests a value of its fourth uniform, as a surface that
    // Time cuts away does. So `world` moves past a spare binding.
    ("@binding(3) var<uniform> world:", "@binding(4) var<uniform> world:"),
    // The mesh is posed before it is drawn, so its rest positions come from a second buffer.
    ("\nstruct Vertex {", "\nstruct Vertex { @location(7) rest_position: vec3f,"),
    ("point.object_position = vertex.position;", "point.object_position = vertex.rest_position;"),
];

pub fn for_this_renderer(wgsl: &str) -> String {
    PRELUDE_CHANGES.iter().fold(wgsl.to_owned(), |text, (old, new)| text.replacen(old, new, 1))
}

/// For a device whose pre-passes have one sample a pixel, which then stands for all four.
const ONE_SAMPLE_CHANGES: [(&str, &str); 5] = [
    ("texture_multisampled_2d<f32>", "texture_2d<f32>"),
    ("(depth_texture, pixel, 1)", "(depth_texture, pixel, 0)"),
    ("(depth_texture, pixel, 2)", "(depth_texture, pixel, 0)"),
    ("(depth_texture, pixel, 3)", "(depth_texture, pixel, 0)"),
    ("(normal_texture, pixel, index)", "(normal_texture, pixel, 0)"),
];

pub fn for_device(gpu: &Gpu, wgsl: &str) -> String {
    let changes = PRELUDE_CHANGES.iter().chain(gpu.driver.prelude_changes());
    let text = changes.fold(wgsl.to_owned(), |text, (old, new)| text.replacen(old, new, 1));
    if gpu.readable_samples() > 1 {
        return text;
    }
    ONE_SAMPLE_CHANGES.iter().fold(text, |text, (old, new)| text.replace(old, new))
}

pub fn screen_variant(shader: &Shader) -> usize {
    usize::from(shader.needs.has(Need::SceneDepth))
        | usize::from(shader.needs.has(Need::Shadow)) << 1
        | usize::from(shader.needs.has(Need::SceneNormals)) << 2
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

/// Binding 0 is the depth, 1 and 2 are the shadow map and its sampler, and 3 is the normals.
fn is_in_variant(variant: usize, binding: u32) -> bool {
    variant & [1, 2, 2, 4][binding as usize] != 0
}

impl Layouts {
    pub fn new(gpu: &Gpu) -> Self {
        let samples = gpu.readable_samples();
        let screen = |variant| {
            let types = [
                texture_type(TextureSampleType::Float { filterable: false }, samples > 1),
                texture_type(TextureSampleType::Depth, false),
                BindingType::Sampler(wgpu::SamplerBindingType::Comparison),
                texture_type(TextureSampleType::Float { filterable: false }, samples > 1),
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
        let stand_ins = ScreenTextures {
            depth: gpu.target([3, 3], gpu.eye_depth_format(), samples),
            shadow: gpu.target([1, 1], SHADOW_FORMAT, 1),
            normals: gpu.target([3, 3], NORMALS_FORMAT, samples),
        };
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        begin_pass(&mut encoder, Some((&stand_ins.depth, None)), Some(FAR), None);
        begin_pass(&mut encoder, None, None, Some(&stand_ins.shadow));
        begin_pass(&mut encoder, Some((&stand_ins.normals, None)), Some(wgpu::Color::TRANSPARENT), None);
        gpu.queue.submit([encoder.finish()]);
        Self {
            scene: layout(gpu, (0..SCENE_BINDINGS).map(|binding| (binding, ShaderStages::VERTEX_FRAGMENT, UNIFORM))),
            screen: std::array::from_fn(screen),
            shadow_sampler: gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                mag_filter: wgpu::FilterMode::Linear,
                min_filter: wgpu::FilterMode::Linear,
                compare: Some(wgpu::CompareFunction::LessEqual),
                ..Default::default()
            }),
            stand_ins,
        }
    }

    /// The contents are those of `camera`, `light`, `head` and `world`.
    pub fn bind_scene(&self, gpu: &Gpu, contents: [&[f32]; 4]) -> wgpu::BindGroup {
        let [camera, light, head, world] =
            contents.map(|floats| gpu.buffer(wgpu::BufferUsages::UNIFORM, bytemuck::cast_slice(floats)));
        gpu.bind(&self.scene, (0..).zip([&camera, &light, &head, &world, &world].map(wgpu::Buffer::as_entire_binding)))
    }

    pub fn bind_screen(&self, gpu: &Gpu, textures: &ScreenTextures) -> [wgpu::BindGroup; SCREEN_VARIANTS] {
        std::array::from_fn(|variant| {
            let resources = [
                BindingResource::TextureView(&textures.depth),
                BindingResource::TextureView(&textures.shadow),
                BindingResource::Sampler(&self.shadow_sampler),
                BindingResource::TextureView(&textures.normals),
            ];
            gpu.bind(
                &self.screen[variant],
                (0..).zip(resources).filter(|(binding, _)| is_in_variant(variant, *binding)),
            )
        })
    }
}
