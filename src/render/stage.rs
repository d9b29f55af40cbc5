//! The ground and the backdrop. Both are drawn before the character and write no depth, so they never hide it.

use glam::{Vec2, Vec3, Vec3Swizzles};
use wgpu::{BindingResource, BindingType, ShaderStages};

use super::Gpu;
use super::scene::{self, Formats, Layouts};
use super::uniforms::{Layout, rgb};
use crate::character::{Bounds, Character};
use crate::document::{BackdropKind, Lighting, Role, Stage};

pub const STAGE_WGSL: &str = concat!(include_str!("../library/prelude/scene.wgsl"), include_str!("stage.wgsl"));

/// What lies within this share of the model's height from the ground stands on it.
const SOLE: f32 = 0.035;

pub struct StagePipeline {
    layout: wgpu::BindGroupLayout,
    pipeline: wgpu::RenderPipeline,
}

/// `Stage` in stage.wgsl, or None if there is nothing to draw.
pub fn stage_uniform(stage: &Stage, lighting: &Lighting, character: &Character) -> Option<Vec<f32>> {
    if stage.ground.is_none() && stage.backdrop.is_none() {
        return None;
    }
    let ground = stage.ground.clone().unwrap_or_default();
    let backdrop = stage.backdrop.clone().unwrap_or_default();
    let kind = if stage.backdrop.is_some() { 1 + backdrop.kind as u8 } else { 0 };
    let colors = match backdrop.kind {
        BackdropKind::Sky => sky_colors(lighting),
        _ => [backdrop.color, backdrop.far_color, backdrop.color].map(|color| rgb(color, 1.0)),
    };
    let [near, far, under] = colors.map(|color| color.max(Vec3::ZERO));
    let bounds = &character.bounds;
    let model = &character.model;
    let shown = model.parts.iter().zip(&character.parts).filter(|(_, dressing)| dressing.role != Role::Hidden);
    let [first_foot, second_foot] =
        footprints(bounds, shown.flat_map(|(part, _)| model.vertices_of(part)).map(|vertex| vertex.position));
    let layout = Layout::default()
        .vector(rgb(ground.color, 1.0))
        .floats(&[ground.opacity.clamp(0.0, 1.0) as f32])
        .vector(rgb(ground.shadow_color, 1.0))
        .floats(&[stage.ground.is_some().into()])
        .vector(bounds.center().with_y(bounds.min.y))
        .floats(&[0.9 * bounds.size().max_element().max(1e-3)])
        .with(&first_foot)
        .with(&second_foot)
        .vector(near)
        .floats(&[kind.into()])
        .vector(far)
        .vector(under);
    Some(layout.done())
}

/// The horizon, the zenith and what is below. Ambient light is an average, so the sky itself is more vivid.
fn sky_colors(lighting: &Lighting) -> [Vec3; 3] {
    let [sky, horizon, ground] =
        [lighting.sky, lighting.horizon, lighting.ground].map(|color| rgb(color, lighting.ambient_intensity));
    let hue = (sky / sky.max_element().max(1e-4)).max(Vec3::ZERO);
    let sun = rgb(lighting.color, lighting.intensity * lighting.intensity.min(1.0));
    [horizon * hue + 0.42 * sun, 1.25 * sky * hue.powf(4.0), ground.lerp(sky, 0.5)]
}

/// The same uniform for a model whose vertices have moved to `points`. `bounds` are those at rest.
pub(super) fn with_feet_among(uniform: &[f32], bounds: &Bounds, points: &[Vec3]) -> Vec<f32> {
    const FIRST_FOOT: usize = 12;
    let mut moved = uniform.to_vec();
    moved[FIRST_FOOT..][..8].copy_from_slice(footprints(bounds, points.iter().copied()).as_flattened());
    moved
}

/// An ellipse round what touches the ground on each side of the model, as its centre's x and z and its radii.
fn footprints(bounds: &Bounds, points: impl Iterator<Item = Vec3>) -> [[f32; 4]; 2] {
    let soles: Vec<Vec3> = points.filter(|point| point.y <= bounds.min.y + SOLE * bounds.size().y).collect();
    if soles.is_empty() {
        // In a jump there is no patch, so it lies far away.
        return [[1e6, 1e6, 1.0, 1.0]; 2];
    }
    let whole = Bounds::of(soles.iter().copied()).unwrap_or(*bounds);
    let margin = Vec2::splat(0.02 * bounds.size().max_element().max(1e-3));
    [-1.0, 1.0].map(|side: f32| {
        let own = soles.iter().copied().filter(|point| (point.x - whole.center().x) * side >= 0.0);
        let foot = Bounds::of(own).unwrap_or(whole);
        let (center, radii) = (foot.center().xz(), 0.7 * foot.size().xz() + margin);
        [center.x, center.y, radii.x, radii.y]
    })
}

impl StagePipeline {
    pub fn new(gpu: &Gpu, layouts: &Layouts) -> Self {
        let types = [
            scene::UNIFORM,
            scene::texture_type(wgpu::TextureSampleType::Depth, false),
            BindingType::Sampler(wgpu::SamplerBindingType::Comparison),
        ];
        let layout = scene::layout(gpu, (1..).zip(types).map(|(binding, ty)| (binding, ShaderStages::FRAGMENT, ty)));
        let pipeline_layout = gpu.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: &[Some(&layouts.scene), Some(&layout)],
            immediate_size: 0,
        });
        let blend = Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
        let formats = Formats {
            color: Some(scene::COLOR_FORMAT),
            depth: Some(scene::DEPTH_STENCIL_FORMAT),
            samples: scene::SAMPLES,
        };
        let pipeline = gpu.screen_pipeline(
            &gpu.shader(STAGE_WGSL),
            Some(&pipeline_layout),
            ["cover", "stage_fragment"],
            wgpu::ColorTargetState { blend, ..scene::COLOR_FORMAT.into() },
            Some(&formats),
        );
        Self { layout, pipeline }
    }

    /// The pass must have the scene's uniforms in group 0.
    pub fn draw(
        &self,
        gpu: &Gpu,
        layouts: &Layouts,
        pass: &mut wgpu::RenderPass,
        uniform: &[f32],
        shadow: &wgpu::TextureView,
    ) {
        let buffer = gpu.buffer(wgpu::BufferUsages::UNIFORM, bytemuck::cast_slice(uniform));
        let resources = [
            buffer.as_entire_binding(),
            BindingResource::TextureView(shadow),
            BindingResource::Sampler(&layouts.shadow_sampler),
        ];
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(1, &gpu.bind(&self.layout, (1..).zip(resources)), &[]);
        pass.draw(0..3, 0..1);
    }
}
