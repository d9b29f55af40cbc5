//! Draws one picture of a prepared character.

use std::sync::Arc;

use super::gpu::begin_pass;
use super::post::{Finish, Post};
use super::scene::{self, SAMPLES};
use super::{Camera, Gpu, Prepared, RenderError, Workshop, uniforms};
use crate::character::Character;
use crate::compile::plan::Attachment;

const MOST_PIXELS: u64 = 36_000_000;

/// All that changes the picture without being part of the look.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct View {
    pub camera: Camera,
    /// The main light's azimuth and elevation, in place of the look's.
    pub light: Option<[f32; 2]>,
    /// The head's turn and nod, in degrees.
    pub head: [f32; 2],
    pub time: f32,
    pub background: Background,
    /// No bloom and no tone mapping.
    pub raw: bool,
    /// Paints NaN magenta and infinity cyan.
    pub show_nan: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Background {
    /// Linear.
    Color([f32; 3]),
    /// With straight alpha, as files want.
    Transparent,
    /// Transparent with colour multiplied by alpha, as a window wants.
    Premultiplied,
}

impl Default for Background {
    /// A slate that both dark outlines and bright rims stand out from.
    fn default() -> Self {
        Self::Color([0.078, 0.087, 0.117])
    }
}

pub struct Renderer {
    workshop: Arc<Workshop>,
    post: Post,
    targets: Option<Targets>,
    shadow_map: Option<wgpu::TextureView>,
    mesh: Option<Mesh>,
}

struct Targets {
    size: [u32; 2],
    color: wgpu::TextureView,
    depth_stencil: wgpu::TextureView,
    eye_depth: Option<wgpu::TextureView>,
    resolved: wgpu::TextureView,
    output: wgpu::TextureView,
}

struct Mesh {
    character: Arc<Character>,
    head: [f32; 2],
    has_tangents: bool,
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
}

impl Renderer {
    pub fn new(workshop: Arc<Workshop>) -> Self {
        Self { post: Post::new(&workshop.gpu), workshop, targets: None, shadow_map: None, mesh: None }
    }

    /// The picture as an `Rgba8Unorm` texture of sRGB values. It is drawn over by the next call.
    pub fn draw(&mut self, prepared: &Prepared, view: &View, size: [u32; 2]) -> Result<wgpu::TextureView, RenderError> {
        let gpu = self.workshop.gpu.clone();
        let (limit, [width, height]) = (gpu.device.limits().max_texture_dimension_2d, size);
        if width.min(height) == 0 || width.max(height) > limit || u64::from(width) * u64::from(height) > MOST_PIXELS {
            return Err(RenderError::TooLarge(width, height, limit));
        }
        gpu.guarded(|| self.encode(&gpu, prepared, view, size))
            .inspect_err(|_| (self.targets, self.mesh) = (None, None))
    }

    pub fn picture(
        &mut self,
        prepared: &Prepared,
        view: &View,
        size: [u32; 2],
    ) -> Result<image::RgbaImage, RenderError> {
        let output = self.draw(prepared, view, size)?;
        let bytes = self.workshop.gpu.read(output.texture(), [0, 0], size)?;
        Ok(image::RgbaImage::from_vec(size[0], size[1], bytes).expect("four bytes a pixel"))
    }

    /// The linear colour and alpha of one pixel of the last picture, before bloom and tone mapping.
    pub fn linear_pixel(&self, pixel: [u32; 2]) -> Option<[f32; 4]> {
        let targets =
            self.targets.as_ref().filter(|targets| pixel[0] < targets.size[0] && pixel[1] < targets.size[1])?;
        let bytes = self.workshop.gpu.read(targets.resolved.texture(), pixel, [1, 1]).ok()?;
        Some(bytemuck::pod_read_unaligned::<[half::f16; 4]>(&bytes).map(half::f16::to_f32))
    }

    fn encode(&mut self, gpu: &Gpu, prepared: &Prepared, view: &View, size: [u32; 2]) -> wgpu::TextureView {
        let (layouts, character) = (&self.workshop.layouts, &prepared.character);
        self.mesh.take_if(|mesh| {
            !Arc::ptr_eq(&mesh.character, character)
                || mesh.head != view.head
                || (prepared.needs_tangents && !mesh.has_tangents)
        });
        let mesh = self.mesh.get_or_insert_with(|| Mesh::new(gpu, prepared, view.head));
        self.targets.take_if(|targets| targets.size != size);
        let targets = self.targets.get_or_insert_with(|| Targets::new(gpu, size));

        let light_angles = view.light.unwrap_or(prepared.lighting.angles.map(|angle| angle as f32));
        let light = uniforms::light(&prepared.lighting, light_angles, &character.bounds);
        let (head, world) = (
            uniforms::head(&character.head.turned(view.head)),
            uniforms::world(&prepared.lighting, &prepared.ambient, view.time),
        );
        let scene_through =
            |matrix| layouts.bind_scene(gpu, [&uniforms::camera(&view.camera, size, matrix), &light, &head, &world]);
        let scene = scene_through(uniforms::view_projection(&view.camera, size, &character.bounds));
        let has = |attachment| prepared.draws.iter().any(|draw| draw.attachment == attachment);
        let draw_all =
            |mut pass: wgpu::RenderPass, attachment, scene: &wgpu::BindGroup, screen: [wgpu::BindGroup; 4]| {
                pass.set_vertex_buffer(0, mesh.vertices.slice(..));
                pass.set_index_buffer(mesh.indices.slice(..), wgpu::IndexFormat::Uint32);
                pass.set_bind_group(0, scene, &[]);
                for draw in prepared.draws.iter().filter(|draw| draw.attachment == attachment) {
                    let triangles = &character.model.parts[draw.part].triangles;
                    pass.set_pipeline(&draw.pipeline);
                    pass.set_bind_group(1, &draw.material, &[]);
                    pass.set_bind_group(2, &screen[draw.screen_variant], &[]);
                    pass.set_stencil_reference(draw.stencil_reference);
                    pass.draw_indexed(3 * triangles.start as u32..3 * triangles.end as u32, 0, 0..1);
                }
            };

        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let (mut eye_depth, mut shadow) = (&layouts.no_depth, &layouts.no_shadow);
        if has(Attachment::Shadow) {
            let map =
                self.shadow_map.get_or_insert_with(|| gpu.target([uniforms::SHADOW_SIZE; 2], scene::SHADOW_FORMAT, 1));
            let from_light = scene_through(uniforms::shadow_matrix(light_angles, &character.bounds));
            draw_all(
                begin_pass(&mut encoder, None, None, Some(map)),
                Attachment::Shadow,
                &from_light,
                layouts.bind_screen(gpu, eye_depth, shadow),
            );
            shadow = map;
        }
        if has(Attachment::Depth) {
            let target = targets.eye_depth.get_or_insert_with(|| gpu.target(size, scene::EYE_DEPTH_FORMAT, SAMPLES));
            let pass = begin_pass(&mut encoder, Some((target, None)), Some(scene::FAR), Some(&targets.depth_stencil));
            draw_all(pass, Attachment::Depth, &scene, layouts.bind_screen(gpu, eye_depth, shadow));
            eye_depth = target;
        }
        let clear = match view.background {
            Background::Color([r, g, b]) => wgpu::Color { r: r.into(), g: g.into(), b: b.into(), a: 1.0 },
            Background::Transparent | Background::Premultiplied => wgpu::Color::TRANSPARENT,
        };
        let pass = begin_pass(
            &mut encoder,
            Some((&targets.color, Some(&targets.resolved))),
            Some(clear),
            Some(&targets.depth_stencil),
        );
        draw_all(pass, Attachment::Color, &scene, layouts.bind_screen(gpu, eye_depth, shadow));
        self.post.encode(gpu, &mut encoder, &targets.resolved, &targets.output, Finish::new(&prepared.picture, view));
        gpu.queue.submit([encoder.finish()]);
        targets.output.clone()
    }
}

impl Targets {
    fn new(gpu: &Gpu, size: [u32; 2]) -> Self {
        Self {
            size,
            color: gpu.target(size, scene::COLOR_FORMAT, SAMPLES),
            depth_stencil: gpu.target(size, scene::DEPTH_STENCIL_FORMAT, SAMPLES),
            eye_depth: None,
            resolved: gpu.target(size, scene::COLOR_FORMAT, 1),
            output: gpu.target(size, wgpu::TextureFormat::Rgba8Unorm, 1),
        }
    }
}

impl Mesh {
    fn new(gpu: &Gpu, prepared: &Prepared, head: [f32; 2]) -> Self {
        let (character, has_tangents) = (prepared.character.clone(), prepared.needs_tangents);
        let posed = character.posed(head, has_tangents);
        let vertices = gpu.buffer(wgpu::BufferUsages::VERTEX, bytemuck::cast_slice(&posed.vertices));
        let indices = gpu.buffer(wgpu::BufferUsages::INDEX, bytemuck::cast_slice(&posed.triangles));
        Self { character, head, has_tangents, vertices, indices }
    }
}
