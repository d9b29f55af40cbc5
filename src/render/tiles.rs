//! Draws many outputs of one graph with one pipeline into one atlas: node thumbnails, and `eval`.

use std::sync::Arc;

use glam::{Quat, Vec3};
use wgpu::TextureFormat;

use super::gpu::begin_pass;
use super::pipelines::Purpose;
use super::scene::{self, SAMPLES, ScreenTextures};
use super::variant::Variant;
use super::{Camera, Patience, RenderError, Workshop, uniforms};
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
    pub(super) fn target(self) -> wgpu::ColorTargetState {
        match self {
            Self::Values => TextureFormat::Rgba32Float.into(),
            Self::Pictures => {
                wgpu::ColorTargetState { write_mask: wgpu::ColorWrites::COLOR, ..TextureFormat::Rgba8UnormSrgb.into() }
            }
        }
    }
}

/// A shader emitted for tiles, bound and ready to draw.
pub struct Tiles {
    pipeline: wgpu::RenderPipeline,
    scene: wgpu::BindGroup,
    material: wgpu::BindGroup,
    screen_variant: usize,
}

pub struct TileRenderer {
    workshop: Arc<Workshop>,
    /// In pixels, and in tiles a side.
    tile_size: u32,
    columns: u32,
    atlas: wgpu::TextureView,
    screen: [wgpu::BindGroup; scene::SCREEN_VARIANTS],
}

impl Workshop {
    /// Tiles read the maps and values of one `part`. None as for `prepare`.
    pub fn prepare_tiles(
        &self,
        look: &Look,
        character: &Character,
        part: usize,
        shader: &Shader,
        tile_use: TileUse,
        patience: Patience,
    ) -> Result<Option<Tiles>, RenderError> {
        let Some(textures) = self.textures_for(look, character, part, shader, patience, &mut Vec::new()) else {
            return Ok(None);
        };
        let Some((program, (ambient, _))) = self.program(shader, patience)?.zip(self.ambient(look, patience)) else {
            return Ok(None);
        };
        let (variant, mut cold) = (Variant::new(Purpose::Tiles(tile_use), &textures), Vec::new());
        let Some(pipeline) = self.pipeline(&program, variant, patience, &mut cold)? else { return Ok(None) };
        self.warm(&cold)?;
        let bounds = Bounds { min: Vec3::NEG_ONE, max: Vec3::ONE };
        let camera = Camera { fov: 2.0 * 0.25_f32.atan().to_degrees(), orthographic: true, ..Camera::default() };
        let contents = [
            uniforms::camera(&camera, PICTURE_SIZE, uniforms::view_projection(&camera, PICTURE_SIZE, &bounds), 0.0),
            uniforms::light(&look.lighting, look.lighting.angles.map(|angle| angle as f32), &bounds),
            uniforms::head(&HeadFrame { center: Vec3::ZERO, radius: 1.0, pivot: Vec3::ZERO, rotation: Quat::IDENTITY }),
            uniforms::world(&look.lighting, &ambient, 0.0),
        ];
        let scene = self.layouts.bind_scene(&self.gpu, contents.each_ref().map(Vec::as_slice));
        let (material, _) = self.bind_material(look, character, &Draw::plain(part), shader, &program, &textures)?;
        Ok(Some(Tiles { pipeline, scene, material, screen_variant: program.screen_variant }))
    }
}

impl TileRenderer {
    pub fn new(workshop: Arc<Workshop>, tile_use: TileUse, tile_size: u32, columns: u32) -> Self {
        let gpu = &workshop.gpu;
        let module = gpu.shader(include_str!("tiles.wgsl"));
        let depth = gpu.target([DEPTH_SIZE; 2], scene::EYE_DEPTH_FORMAT, SAMPLES);
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = begin_pass(&mut encoder, Some((&depth, None)), Some(scene::FAR), None);
        pass.set_pipeline(&gpu.screen_pipeline(
            &module,
            None,
            ["cover", "ball_depth"],
            scene::EYE_DEPTH_FORMAT.into(),
            Some(&scene::Formats { color: Some(scene::EYE_DEPTH_FORMAT), depth: None, samples: SAMPLES }),
        ));
        pass.draw(0..3, 0..1);
        drop(pass);
        let atlas = gpu.target([tile_size * columns; 2], tile_use.target().format, 1);
        begin_pass(&mut encoder, Some((&atlas, None)), Some(wgpu::Color::BLACK), None);
        gpu.queue.submit([encoder.finish()]);
        Self {
            tile_size,
            columns,
            atlas,
            screen: workshop.layouts.bind_screen(gpu, &ScreenTextures { depth, ..workshop.layouts.stand_ins.clone() }),
            workshop,
        }
    }

    /// The atlas as it is stored, which for pictures is as sRGB values.
    pub fn shown(&self) -> wgpu::TextureView {
        let texture = self.atlas.texture();
        texture.create_view(&wgpu::TextureViewDescriptor {
            format: Some(texture.format().remove_srgb_suffix()),
            ..Default::default()
        })
    }

    /// Draws outputs, each given by its index in the shader and its cell in the atlas, and leaves other cells alone.
    pub fn draw(&self, tiles: &Tiles, outputs: &[(usize, usize)]) -> Result<(), RenderError> {
        let gpu = &self.workshop.gpu;
        gpu.guarded(|| {
            let mut encoder = gpu.device.create_command_encoder(&Default::default());
            let mut pass = begin_pass(&mut encoder, Some((&self.atlas, None)), None, None);
            pass.set_pipeline(&tiles.pipeline);
            (0..)
                .zip([&tiles.scene, &tiles.material, &self.screen[tiles.screen_variant]])
                .for_each(|(group, bound)| pass.set_bind_group(group, bound, &[]));
            for &(index, cell) in outputs {
                let [x, y] = [cell as u32 % self.columns, cell as u32 / self.columns]
                    .map(|place| (place * self.tile_size) as f32);
                pass.set_viewport(x, y, self.tile_size as f32, self.tile_size as f32, 0.0, 1.0);
                pass.draw(0..3, index as u32..index as u32 + 1);
            }
            drop(pass);
            gpu.queue.submit([encoder.finish()]);
        })
    }

    /// An atlas of values, row after row.
    pub fn read(&self) -> Result<Vec<[f32; 4]>, RenderError> {
        let bytes = self.workshop.gpu.read(self.atlas.texture(), [0, 0], [self.tile_size * self.columns; 2])?;
        Ok(bytes.chunks_exact(16).map(bytemuck::pod_read_unaligned).collect())
    }
}
