//! Draws many outputs of one graph with one pipeline into one atlas: node thumbnails, and `eval`.

use std::ops::Range;
use std::sync::Arc;

use glam::{Quat, Vec3};
use half::vec::HalfFloatVecExt;
use wgpu::TextureFormat;

use super::driver::PipelineUse;
use super::gpu::begin_pass;
use super::pipelines::Purpose;
use super::scene::{self, ScreenTextures};
use super::tile_model::{self, TileModel};
use super::{Camera, Gpu, Patience, PixelProbe, RenderError, Workshop, uniforms};
use crate::character::{Bounds, Character, HeadFrame};
use crate::compile::Shader;
use crate::compile::plan::Draw;
use crate::document::Look;

/// As in the prelude's `load_tile`.
const DEPTH_SIZE: u32 = 96;
/// Nodes that measure in pixels see a picture of the height that their widths are meant for.
const PICTURE_SIZE: [u32; 2] = [1080, 1080];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum TileUse {
    /// Exact linear values, to be read back.
    Values,
    /// Opaque sRGB pictures, for a window.
    Pictures,
}

impl TileUse {
    pub(super) fn target(self, gpu: &Gpu) -> wgpu::ColorTargetState {
        match self {
            Self::Values => gpu.values_format().into(),
            Self::Pictures => {
                wgpu::ColorTargetState { write_mask: wgpu::ColorWrites::COLOR, ..TextureFormat::Rgba8UnormSrgb.into() }
            }
        }
    }
}

/// A shader emitted for tiles, with one part's maps and values.
pub struct TileMaterial {
    pipeline: wgpu::RenderPipeline,
    group: wgpu::BindGroup,
    screen_variant: usize,
}

/// Bound and ready to draw.
pub struct Tiles {
    scene: wgpu::BindGroup,
    /// With a model, one for each of its parts.
    materials: Vec<TileMaterial>,
    model: Option<Arc<TileModel>>,
}

/// What tiles show.
#[derive(Clone)]
pub enum TileSubject {
    /// A ball or a square, with the maps and values of this part.
    Shape(usize),
    Model(Arc<TileModel>),
}

pub struct TileRenderer {
    workshop: Arc<Workshop>,
    /// In pixels, and in tiles a side.
    pub tile_size: u32,
    columns: u32,
    atlas: wgpu::TextureView,
    module: wgpu::ShaderModule,
    on_ball: ScreenGroups,
    on_model: Option<ModelResources>,
}

type ScreenGroups = [wgpu::BindGroup; scene::SCREEN_VARIANTS];

struct ModelResources {
    model: Arc<TileModel>,
    screen: ScreenGroups,
    depth: wgpu::TextureView,
    backdrop: wgpu::RenderPipeline,
}

impl TileMaterial {
    pub(super) fn bind(&self, pass: &mut wgpu::RenderPass, scene: &wgpu::BindGroup, screen: &[wgpu::BindGroup]) {
        pass.set_pipeline(&self.pipeline);
        for (number, group) in (0..).zip([scene, &self.group, &screen[self.screen_variant]]) {
            pass.set_bind_group(number, group, &[]);
        }
    }
}

impl Workshop {
    /// None only when `patience` is `Never` and something slow is missing.
    pub fn prepare_tiles(
        &self,
        look: &Look,
        character: &Character,
        subject: &TileSubject,
        shader: &Shader,
        tile_use: TileUse,
        patience: Patience,
    ) -> Result<Option<Tiles>, RenderError> {
        let (parts, purpose, model) = match subject {
            TileSubject::Shape(part) => (vec![*part], Purpose::Tiles(tile_use), None),
            TileSubject::Model(model) => {
                (model.parts.iter().map(|(part, _)| *part).collect(), Purpose::MeshTiles(tile_use), Some(model.clone()))
            }
        };
        let mut materials = Vec::new();
        for part in parts {
            let Some(material) = self.tile_material(look, character, part, shader, &purpose, patience)? else {
                return Ok(None);
            };
            materials.push(material);
        }
        let Some((ambient, _)) = self.ambient(look, patience) else { return Ok(None) };
        let (camera, bounds, head) = match &model {
            Some(model) => (model.camera, character.bounds, character.head),
            None => (
                Camera { fov: 2.0 * 0.25_f32.atan().to_degrees(), orthographic: true, ..Camera::default() },
                Bounds { min: Vec3::NEG_ONE, max: Vec3::ONE },
                HeadFrame { center: Vec3::ZERO, radius: 1.0, pivot: Vec3::ZERO, rotation: Quat::IDENTITY },
            ),
        };
        let contents = [
            uniforms::camera(&camera, PICTURE_SIZE, uniforms::view_projection(&camera, PICTURE_SIZE, &bounds), 0.0),
            uniforms::light(&look.lighting, look.lighting.angles.map(|angle| angle as f32), &bounds),
            uniforms::head(&head),
            uniforms::world(&look.lighting, &ambient, 0.0),
        ];
        let scene = self.layouts.bind_scene(&self.gpu, contents.each_ref().map(Vec::as_slice));
        Ok(Some(Tiles { scene, materials, model }))
    }

    /// For a [`PixelProbe`] on this part. It waits for all that is needed.
    pub fn probe_material(
        &self,
        look: &Look,
        character: &Character,
        part: usize,
        shader: &Shader,
    ) -> Result<TileMaterial, RenderError> {
        let material = self.tile_material(look, character, part, shader, &PixelProbe::PURPOSE, Patience::Warm)?;
        Ok(material.expect("waiting always prepares"))
    }

    fn tile_material(
        &self,
        look: &Look,
        character: &Character,
        part: usize,
        shader: &Shader,
        purpose: &Purpose,
        patience: Patience,
    ) -> Result<Option<TileMaterial>, RenderError> {
        let Some(textures) = self.textures_for(look, character, part, shader, patience, &mut Vec::new()) else {
            return Ok(None);
        };
        let Some(program) = self.program(shader, patience)? else { return Ok(None) };
        if !self.upload(textures.iter(), patience)? {
            return Ok(None);
        }
        let wanted = PipelineUse { program: program.clone(), purpose: purpose.clone(), textures: textures.clone() };
        let mut cold = Vec::new();
        let Some(pipeline) = self.pipeline(wanted, patience, &mut cold)? else { return Ok(None) };
        self.warm(&cold)?;
        let parameters = shader.uniform_for(look, Some(&character.model.parts[part].settings_in(look)));
        let part = uniforms::part(look, character, &Draw::plain(part), shader);
        let group = self.gpu.guarded(|| self.bind_material(&program, &part, &parameters, &textures))?;
        Ok(Some(TileMaterial { pipeline, group, screen_variant: program.screen_variant }))
    }
}

/// The scene's textures, with a depth that one of `module`'s entry points draws.
fn with_depth(workshop: &Workshop, module: &wgpu::ShaderModule, size: u32, depths: Option<&[f32]>) -> ScreenGroups {
    let (gpu, format) = (&workshop.gpu, workshop.gpu.eye_depth_format());
    let formats = scene::Formats { color: Some(format), depth: None, samples: gpu.readable_samples() };
    let depth = gpu.target([size; 2], format, formats.samples);
    let entry = if depths.is_some() { "listed_depth" } else { "ball_depth" };
    let pipeline = gpu.screen_pipeline(module, None, ["cover", entry], format.into(), Some(&formats));
    let mut encoder = gpu.device.create_command_encoder(&Default::default());
    let mut pass = begin_pass(&mut encoder, Some((&depth, None)), Some(scene::FAR), None);
    pass.set_pipeline(&pipeline);
    if let Some(depths) = depths {
        let listed = gpu.target([size; 2], format, 1);
        if format == TextureFormat::R16Float {
            gpu.write(listed.texture(), 0, bytemuck::cast_slice(&Vec::<half::f16>::from_f32_slice(depths)));
        } else {
            gpu.write(listed.texture(), 0, bytemuck::cast_slice(depths));
        }
        let group = gpu.bind(&pipeline.get_bind_group_layout(0), [(0, wgpu::BindingResource::TextureView(&listed))]);
        pass.set_bind_group(0, &group, &[]);
    }
    pass.draw(0..3, 0..1);
    drop(pass);
    gpu.queue.submit([encoder.finish()]);
    workshop.layouts.bind_screen(gpu, &ScreenTextures { depth, ..workshop.layouts.stand_ins.clone() })
}

impl TileRenderer {
    pub fn new(workshop: Arc<Workshop>, tile_use: TileUse, tile_size: u32, columns: u32) -> Self {
        let (gpu, module) = (&workshop.gpu, workshop.gpu.shader(include_str!("tiles.wgsl")));
        let atlas = gpu.target([tile_size * columns; 2], tile_use.target(gpu).format, 1);
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        begin_pass(&mut encoder, Some((&atlas, None)), Some(wgpu::Color::BLACK), None);
        gpu.queue.submit([encoder.finish()]);
        Self {
            tile_size,
            columns,
            atlas,
            on_ball: with_depth(&workshop, &module, DEPTH_SIZE, None),
            on_model: None,
            module,
            workshop,
        }
    }

    /// The atlas as it is stored, which for pictures is as sRGB values. None on a device that has no such view.
    pub fn shown(&self) -> Option<wgpu::TextureView> {
        if !self.workshop.gpu.can_reinterpret_srgb() {
            return None;
        }
        let format = Some(self.atlas().format().remove_srgb_suffix());
        Some(self.atlas().create_view(&wgpu::TextureViewDescriptor { format, ..Default::default() }))
    }

    pub fn atlas(&self) -> &wgpu::Texture {
        self.atlas.texture()
    }

    /// Draws outputs, each given by its index in the shader and its cell in the atlas, and leaves other cells alone.
    pub fn draw(&mut self, tiles: &Tiles, outputs: &[(usize, usize)]) -> Result<(), RenderError> {
        let gpu = self.workshop.gpu.clone();
        gpu.guarded(|| {
            let mut encoder = gpu.device.create_command_encoder(&Default::default());
            match &tiles.model {
                Some(model) => self.draw_model(&mut encoder, tiles, model, outputs),
                None => {
                    let mut pass = begin_pass(&mut encoder, Some((&self.atlas, None)), None, None);
                    tiles.materials[0].bind(&mut pass, &tiles.scene, &self.on_ball);
                    self.in_cells(&mut pass, outputs, |pass, instance| pass.draw(0..3, instance));
                }
            }
            gpu.queue.submit([encoder.finish()]);
        })
    }

    fn draw_model(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        tiles: &Tiles,
        model: &Arc<TileModel>,
        outputs: &[(usize, usize)],
    ) {
        let gpu = &self.workshop.gpu;
        let known = self.on_model.take().filter(|known| Arc::ptr_eq(&known.model, model));
        let resources = known.unwrap_or_else(|| ModelResources {
            model: model.clone(),
            screen: with_depth(&self.workshop, &self.module, tile_model::DEPTH_SIZE, Some(&model.depths)),
            depth: gpu.target([self.tile_size * self.columns; 2], scene::SHADOW_FORMAT, 1),
            backdrop: gpu.screen_pipeline(
                &self.module,
                None,
                ["cover", "backdrop"],
                self.atlas.texture().format().into(),
                None,
            ),
        });
        let mut pass = begin_pass(encoder, Some((&self.atlas, None)), None, None);
        pass.set_pipeline(&resources.backdrop);
        self.in_cells(&mut pass, outputs, |pass, _| pass.draw(0..3, 0..1));
        drop(pass);
        let mut pass = begin_pass(encoder, Some((&self.atlas, None)), None, Some(&resources.depth));
        pass.set_vertex_buffer(0, model.vertices.slice(..));
        pass.set_vertex_buffer(1, model.vertices.slice(..));
        pass.set_index_buffer(model.indices.slice(..), wgpu::IndexFormat::Uint32);
        for (material, (_, indices)) in tiles.materials.iter().zip(&model.parts) {
            material.bind(&mut pass, &tiles.scene, &resources.screen);
            self.in_cells(&mut pass, outputs, |pass, instance| pass.draw_indexed(indices.clone(), 0, instance));
        }
        drop(pass);
        self.on_model = Some(resources);
    }

    fn in_cells(
        &self,
        pass: &mut wgpu::RenderPass,
        outputs: &[(usize, usize)],
        draw: impl Fn(&mut wgpu::RenderPass, Range<u32>),
    ) {
        for &(index, cell) in outputs {
            let [x, y] = [cell as u32 % self.columns, cell as u32 / self.columns].map(|place| place * self.tile_size);
            pass.set_viewport(x as f32, y as f32, self.tile_size as f32, self.tile_size as f32, 0.0, 1.0);
            pass.set_scissor_rect(x, y, self.tile_size, self.tile_size);
            draw(pass, index as u32..index as u32 + 1);
        }
    }

    /// An atlas of values, row after row.
    pub fn read(&self) -> Result<Vec<[f32; 4]>, RenderError> {
        self.workshop.gpu.read_colors(self.atlas.texture(), [0, 0], [self.tile_size * self.columns; 2])
    }
}
