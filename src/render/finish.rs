//! From the linear picture to the one that is shown: the mean of its samples, bloom, exposure, tone curve and grade.
//!
//! For bloom, what is brighter than the threshold is blurred down a pyramid and blended back up it.

use glam::Vec3;
use wgpu::{BindingResource, BindingType, ShaderStages, TextureView};

use super::gpu::begin_pass;
use super::scene::{self, COLOR_FORMAT};
use super::uniforms::{Layout, rgb};
use super::{Background, Gpu, View};
use crate::document::Picture;

pub const FINISH_WGSL: &str = include_str!("finish.wgsl");

/// The pyramid stops at these heights, so the glow spans the same share of any picture.
const SMALLEST_CLOSE_LEVEL: u32 = 24;
const SMALLEST_WIDE_LEVEL: u32 = 6;

pub struct Finisher {
    layout: wgpu::BindGroupLayout,
    sampler: wgpu::Sampler,
    accumulate: wgpu::RenderPipeline,
    bright: wgpu::RenderPipeline,
    down: wgpu::RenderPipeline,
    up: wgpu::RenderPipeline,
    compose: wgpu::RenderPipeline,
    black: TextureView,
    pyramid: Vec<TextureView>,
}

/// One full-screen draw.
struct Step<'a> {
    pipeline: &'a wgpu::RenderPipeline,
    source: &'a TextureView,
    target: &'a TextureView,
    /// How much of the target it replaces, where the pipeline blends.
    share: f64,
}

/// `Finish` in finish.wgsl.
pub fn finish_uniform(picture: &Picture, has_lut: bool, view: &View) -> Vec<f32> {
    let grade = &picture.grade;
    let curve = if picture.tone_map { 1 + picture.tone_curve as u8 } else { 0 };
    let warmth = Vec3::new(0.3, 0.0, -0.45) * grade.temperature.clamp(-4.0, 4.0) as f32;
    let tint = warmth.map(f32::exp2);
    let balance = tint / tint.dot(Vec3::new(0.2126, 0.7152, 0.0722));
    let (background, is_opaque) = match view.background {
        Background::Color(color) => (Vec3::from(color), true),
        Background::Transparent | Background::Premultiplied => (Vec3::ZERO, false),
    };
    Layout::default()
        .floats(&[picture.bloom.max(0.0) as f32, picture.bloom_threshold as f32, curve.into(), view.show_nan.into()])
        .vector(balance * picture.exposure.clamp(-20.0, 20.0).exp2() as f32)
        .floats(&[(view.background == Background::Premultiplied).into()])
        .vector(rgb(grade.lift, 1.0))
        .floats(&[grade.contrast as f32])
        .vector(rgb(grade.gamma, 1.0).max(Vec3::splat(0.01)))
        .floats(&[grade.saturation as f32])
        .vector(rgb(grade.gain, 1.0))
        .floats(&[has_lut.into()])
        .vector(background)
        .floats(&[is_opaque.into()])
        .done()
}

impl Finisher {
    pub fn new(gpu: &Gpu) -> Self {
        let texture = scene::texture_type(wgpu::TextureSampleType::Float { filterable: true }, false);
        let sampler = BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
        let types = [scene::UNIFORM, texture, texture, texture, sampler];
        let layout = scene::layout(gpu, (0..).zip(types).map(|(binding, ty)| (binding, ShaderStages::FRAGMENT, ty)));
        let pipeline_layout = gpu.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: &[Some(&layout)],
            immediate_size: 0,
        });
        let module = gpu.shader(FINISH_WGSL);
        let pipeline =
            |entry, target| gpu.screen_pipeline(&module, Some(&pipeline_layout), ["cover", entry], target, None);
        let share = wgpu::BlendComponent {
            src_factor: wgpu::BlendFactor::Constant,
            dst_factor: wgpu::BlendFactor::OneMinusConstant,
            operation: wgpu::BlendOperation::Add,
        };
        let blended = wgpu::ColorTargetState {
            blend: Some(wgpu::BlendState { color: share, alpha: share }),
            ..COLOR_FORMAT.into()
        };
        let filter = wgpu::FilterMode::Linear;
        Self {
            accumulate: pipeline("copy", blended.clone()),
            bright: pipeline("bright", COLOR_FORMAT.into()),
            down: pipeline("blur", COLOR_FORMAT.into()),
            up: pipeline("blur", blended),
            compose: pipeline("compose", wgpu::TextureFormat::Rgba8Unorm.into()),
            sampler: gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                mag_filter: filter,
                min_filter: filter,
                ..Default::default()
            }),
            black: gpu.target([1, 1], COLOR_FORMAT, 1),
            pyramid: Vec::new(),
            layout,
        }
    }

    /// Makes `mean`, which holds the mean of `count` pictures, the mean of those and `picture`.
    pub fn accumulate(
        &self,
        gpu: &Gpu,
        encoder: &mut wgpu::CommandEncoder,
        picture: &TextureView,
        mean: &TextureView,
        count: u32,
    ) {
        let unused = finish_uniform(&Picture::raw(), false, &View::default());
        let uniform = gpu.buffer(wgpu::BufferUsages::UNIFORM, bytemuck::cast_slice(&unused));
        let step =
            Step { pipeline: &self.accumulate, source: picture, target: mean, share: 1.0 / f64::from(count + 1) };
        self.run(gpu, encoder, &uniform, step, [&self.black; 2]);
    }

    pub fn finish(
        &mut self,
        gpu: &Gpu,
        encoder: &mut wgpu::CommandEncoder,
        [linear, output]: [&TextureView; 2],
        (picture, lut): (&Picture, Option<&TextureView>),
        view: &View,
    ) {
        let floats = finish_uniform(picture, lut.is_some(), view);
        let uniform = gpu.buffer(wgpu::BufferUsages::UNIFORM, bytemuck::cast_slice(&floats));
        let mut glow = self.black.clone();
        if picture.bloom > 0.0 {
            glow = self.bloom(gpu, encoder, &uniform, linear, picture.bloom_spread.clamp(0.0, 1.0));
        }
        let step = Step { pipeline: &self.compose, source: linear, target: output, share: 1.0 };
        self.run(gpu, encoder, &uniform, step, [&glow, lut.unwrap_or(&self.black)]);
    }

    fn bloom(
        &mut self,
        gpu: &Gpu,
        encoder: &mut wgpu::CommandEncoder,
        uniform: &wgpu::Buffer,
        linear: &TextureView,
        spread: f64,
    ) -> TextureView {
        let size_of = |view: &TextureView| [view.texture().width(), view.texture().height()];
        let mut size = size_of(linear).map(|side| side.div_ceil(2));
        if self.pyramid.first().map(size_of) != Some(size) {
            self.pyramid = vec![gpu.target(size, COLOR_FORMAT, 1)];
            while size[1] >= 2 * SMALLEST_WIDE_LEVEL {
                size = size.map(|side| side.div_ceil(2));
                self.pyramid.push(gpu.target(size, COLOR_FORMAT, 1));
            }
        }
        // How much of a level's glow comes from the smaller ones.
        let share_below = |level: &TextureView| {
            if size_of(level)[1] >= 2 * SMALLEST_CLOSE_LEVEL { 0.7 + 0.2 * spread } else { 0.6 * spread }
        };
        let pairs = || self.pyramid.windows(2).filter(|pair| share_below(&pair[0]) > 0.0);
        let mut run = |pipeline, source, target, share| {
            self.run(gpu, encoder, uniform, Step { pipeline, source, target, share }, [&self.black; 2]);
        };
        run(&self.bright, linear, &self.pyramid[0], 1.0);
        for pair in pairs() {
            run(&self.down, &pair[0], &pair[1], 1.0);
        }
        for pair in pairs().rev() {
            run(&self.up, &pair[1], &pair[0], share_below(&pair[0]));
        }
        self.pyramid[0].clone()
    }

    fn run(
        &self,
        gpu: &Gpu,
        encoder: &mut wgpu::CommandEncoder,
        uniform: &wgpu::Buffer,
        Step { pipeline, source, target, share }: Step,
        [glow, lut]: [&TextureView; 2],
    ) {
        let resources = [
            uniform.as_entire_binding(),
            BindingResource::TextureView(source),
            BindingResource::TextureView(glow),
            BindingResource::TextureView(lut),
            BindingResource::Sampler(&self.sampler),
        ];
        let clear = if share < 1.0 { None } else { Some(wgpu::Color::TRANSPARENT) };
        let mut pass = begin_pass(encoder, Some((target, None)), clear, None);
        pass.set_pipeline(pipeline);
        pass.set_blend_constant(wgpu::Color { r: share, g: share, b: share, a: share });
        pass.set_bind_group(0, &gpu.bind(&self.layout, (0..).zip(resources)), &[]);
        pass.draw(0..3, 0..1);
    }
}
