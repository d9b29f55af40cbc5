//! A shader on the device, with the pipelines made from it so far.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use wgpu::{BindingResource, BindingType, ShaderStages};

use super::scene::{self, Formats, Layouts};
use super::textures::{Sampled, Textures};
use super::workshop::lock;
use super::{Gpu, RenderError, TileUse};
use crate::character::Vertex;
use crate::compile::Shader;
use crate::compile::pass::{Blend, Compare, Cull, Factor, Operation, StencilOperation};
use crate::compile::plan::{Attachment, Draw, State};

pub const ATTRIBUTES: [wgpu::VertexAttribute; 7] = wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32x4, 3 => Float32x2, 4 => Float32x2, 5 => Float32x4, 6 => Float32x3];
const REST_POSITION: [wgpu::VertexAttribute; 1] = wgpu::vertex_attr_array![7 => Float32x3];

pub struct Program {
    pub shader: Arc<Shader>,
    pub screen_variant: usize,
    module: wgpu::ShaderModule,
    material_layout: wgpu::BindGroupLayout,
    layout: wgpu::PipelineLayout,
    pipelines: Mutex<HashMap<Purpose, wgpu::RenderPipeline>>,
}

/// What a pipeline draws.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Purpose {
    Draw(State),
    Tiles(TileUse),
    MeshTiles(TileUse),
}

impl Purpose {
    /// The stencil reference is set while drawing, and is no part of a pipeline.
    pub fn of(state: &State) -> Self {
        let mut state = state.clone();
        state.stencil.reference = 0;
        Self::Draw(state)
    }

    pub fn formats(&self, gpu: &Gpu) -> Formats {
        let state = match self {
            Self::Draw(state) => state,
            Self::Tiles(tile_use) => {
                return Formats { color: Some(tile_use.target(gpu).format), depth: None, samples: 1 };
            }
            Self::MeshTiles(tile_use) => {
                return Formats {
                    color: Some(tile_use.target(gpu).format),
                    depth: Some(scene::SHADOW_FORMAT),
                    samples: 1,
                };
            }
        };
        let (color, depth, samples) = match state.attachment {
            Attachment::Shadow => (None, scene::SHADOW_FORMAT, 1),
            Attachment::Depth => (Some(gpu.eye_depth_format()), scene::DEPTH_STENCIL_FORMAT, gpu.readable_samples()),
            Attachment::Normals => (Some(scene::NORMALS_FORMAT), scene::DEPTH_STENCIL_FORMAT, gpu.readable_samples()),
            Attachment::Color => (Some(scene::COLOR_FORMAT), scene::DEPTH_STENCIL_FORMAT, scene::SAMPLES),
        };
        Formats { color, depth: Some(depth), samples }
    }
}

impl Program {
    pub fn new(gpu: &Gpu, layouts: &Layouts, shader: Arc<Shader>) -> Self {
        let textures = shader.textures.iter().flat_map(|bound| {
            let mut stages = ShaderStages::NONE;
            stages.set(ShaderStages::VERTEX, bound.in_vertex);
            stages.set(ShaderStages::FRAGMENT, bound.in_fragment);
            let texture = scene::texture_type(wgpu::TextureSampleType::Float { filterable: true }, false);
            [
                (bound.binding, stages, texture),
                (bound.binding + 1, stages, BindingType::Sampler(wgpu::SamplerBindingType::Filtering)),
            ]
        });
        let material_layout = scene::layout(
            gpu,
            (0..2).map(|binding| (binding, ShaderStages::VERTEX_FRAGMENT, scene::UNIFORM)).chain(textures),
        );
        let screen_variant = scene::screen_variant(&shader);
        let groups = [&layouts.scene, &material_layout, &layouts.screen[screen_variant]].map(Some);
        let layout = gpu.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: &groups,
            immediate_size: 0,
        });
        Self {
            module: gpu.shader(&scene::for_device(gpu, &shader.wgsl)),
            material_layout,
            layout,
            screen_variant,
            pipelines: Mutex::default(),
            shader,
        }
    }

    /// Bind group 1. The uniforms are `part` and `params`.
    pub fn bind(
        &self,
        gpu: &Gpu,
        store: &Textures,
        uniforms: [&wgpu::Buffer; 2],
        textures: &[Sampled],
    ) -> wgpu::BindGroup {
        let pairs: Vec<_> =
            textures.iter().map(|sampled| (store.view(gpu, sampled), store.sampler(gpu, sampled))).collect();
        let sampled = pairs
            .iter()
            .flat_map(|(view, sampler)| [BindingResource::TextureView(view), BindingResource::Sampler(sampler)]);
        gpu.bind(
            &self.material_layout,
            (0..).zip(uniforms.map(wgpu::Buffer::as_entire_binding).into_iter().chain(sampled)),
        )
    }

    pub fn cached(&self, purpose: &Purpose) -> Option<wgpu::RenderPipeline> {
        lock(&self.pipelines).get(purpose).cloned()
    }

    /// Builds it if need be.
    pub fn pipeline(&self, gpu: &Gpu, purpose: &Purpose) -> Result<wgpu::RenderPipeline, RenderError> {
        if let Some(pipeline) = self.cached(purpose) {
            return Ok(pipeline);
        }
        let _turn = gpu.driver.take_turn();
        let pipeline = gpu.guarded(|| match purpose {
            Purpose::Draw(state) => self.build(gpu, state, purpose.formats(gpu)),
            Purpose::MeshTiles(_) => {
                let state = State {
                    vertex_entry: "mesh_tile_vertex".to_owned(),
                    fragment_entry: "tile_fragment".to_owned(),
                    depth_compare: Compare::LessEqual,
                    ..Draw::plain(0).state
                };
                self.build(gpu, &state, purpose.formats(gpu))
            }
            Purpose::Tiles(tile_use) => gpu.screen_pipeline(
                &self.module,
                Some(&self.layout),
                ["tile_vertex", "tile_fragment"],
                tile_use.target(gpu),
                None,
            ),
        })?;
        lock(&self.pipelines).insert(purpose.clone(), pipeline.clone());
        Ok(pipeline)
    }

    fn build(&self, gpu: &Gpu, state: &State, Formats { color, depth, samples }: Formats) -> wgpu::RenderPipeline {
        let blend =
            state.blend.map(|blend| wgpu::BlendState { color: component(blend), alpha: component(blend.for_alpha()) });
        let write_mask = if state.color_write { wgpu::ColorWrites::ALL } else { wgpu::ColorWrites::empty() };
        let targets: Vec<_> =
            color.into_iter().map(|format| Some(wgpu::ColorTargetState { format, blend, write_mask })).collect();
        let face = wgpu::StencilFaceState {
            compare: compare(state.stencil.compare),
            fail_op: stencil_operation(state.stencil.fail_op),
            depth_fail_op: stencil_operation(state.stencil.depth_fail_op),
            pass_op: stencil_operation(state.stencil.pass_op),
        };
        let vertices = wgpu::VertexBufferLayout {
            array_stride: size_of::<Vertex>() as u64,
            step_mode: wgpu::VertexStepMode::Vertex,
            attributes: &ATTRIBUTES,
        };
        let at_rest = wgpu::VertexBufferLayout { attributes: &REST_POSITION, ..vertices };
        let (module, compilation_options) = (&self.module, wgpu::PipelineCompilationOptions::default);
        gpu.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(&state.fragment_entry),
            layout: Some(&self.layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: Some(&state.vertex_entry),
                compilation_options: compilation_options(),
                buffers: &[Some(vertices), Some(at_rest)],
            },
            primitive: wgpu::PrimitiveState {
                cull_mode: match state.cull_mode {
                    Cull::Back => Some(wgpu::Face::Back),
                    Cull::Front => Some(wgpu::Face::Front),
                    Cull::Auto | Cull::None => None,
                },
                ..Default::default()
            },
            depth_stencil: depth.map(|format| wgpu::DepthStencilState {
                format,
                depth_write_enabled: Some(state.depth_write),
                depth_compare: Some(compare(state.depth_compare)),
                stencil: wgpu::StencilState {
                    front: face,
                    back: face,
                    read_mask: state.stencil.mask,
                    write_mask: state.stencil.mask,
                },
                bias: Default::default(),
            }),
            multisample: wgpu::MultisampleState { count: samples, ..Default::default() },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some(&state.fragment_entry),
                compilation_options: compilation_options(),
                targets: &targets,
            }),
            multiview_mask: None,
            cache: None,
        })
    }
}

macro_rules! same_names {
    ($value:expr, $ours:ident => $theirs:ident: $($variant:ident)*) => {
        match $value { $($ours::$variant => wgpu::$theirs::$variant),* }
    };
}

fn component(blend: Blend) -> wgpu::BlendComponent {
    let factor = |factor| same_names!(factor, Factor => BlendFactor: Zero One Src OneMinusSrc SrcAlpha OneMinusSrcAlpha Dst OneMinusDst DstAlpha OneMinusDstAlpha);
    let operation = same_names!(blend.operation, Operation => BlendOperation: Add Subtract ReverseSubtract Min Max);
    wgpu::BlendComponent { src_factor: factor(blend.src_factor), dst_factor: factor(blend.dst_factor), operation }
}

fn compare(compare: Compare) -> wgpu::CompareFunction {
    same_names!(compare, Compare => CompareFunction: Always Never Less Equal LessEqual Greater NotEqual GreaterEqual)
}

fn stencil_operation(operation: StencilOperation) -> wgpu::StencilOperation {
    same_names!(operation, StencilOperation => StencilOperation: Keep Zero Replace Invert IncrementClamp DecrementClamp IncrementWrap DecrementWrap)
}
