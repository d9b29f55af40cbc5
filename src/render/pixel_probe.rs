//! Computes many outputs of a graph at one pixel of the picture.
//!
//! For each output the triangle under the pixel is drawn again, with the picture shifted so that the pixel lands in
//! that output's cell. A cell is the 2 by 2 block that the pixel lies in, so derivatives and mip levels stay the same.

use super::gpu::begin_pass;
use super::mesh::Mesh;
use super::pipelines::Purpose;
use super::tiles::TileMaterial;
use super::{Gpu, RenderError, TileUse, scene};

const COLUMNS: u32 = 64;
/// It marks a cell that was not drawn. A half float holds it too, and no graph is likely to give it.
const UNDRAWN: f32 = -65_504.0;

pub struct PixelProbe {
    pub material: TileMaterial,
    pub outputs: u32,
    pub triangle: u32,
    pub pixel: [u32; 2],
    /// Of the whole picture.
    pub size: [u32; 2],
}

impl PixelProbe {
    pub(super) const PURPOSE: Purpose = Purpose::MeshTiles(TileUse::Values);

    fn target_size(&self) -> [u32; 2] {
        [2 * COLUMNS, 2 * self.outputs.div_ceil(COLUMNS).max(1)]
    }

    pub(super) fn draw(
        &self,
        gpu: &Gpu,
        encoder: &mut wgpu::CommandEncoder,
        mesh: &Mesh,
        scene: &wgpu::BindGroup,
        screen: &[wgpu::BindGroup],
    ) -> wgpu::TextureView {
        let [target, depth] = [TileUse::Values.target(gpu).format, scene::SHADOW_FORMAT]
            .map(|format| gpu.target(self.target_size(), format, 1));
        let clear = wgpu::Color { r: UNDRAWN.into(), ..wgpu::Color::BLACK };
        let mut pass = begin_pass(encoder, Some((&target, None)), Some(clear), Some(&depth));
        mesh.bind(&mut pass);
        self.material.bind(&mut pass, scene, screen);
        let [block_x, block_y] = self.pixel.map(|place| (place & !1) as f32);
        for output in 0..self.outputs {
            let [x, y] = cell_of(output);
            pass.set_viewport(
                x as f32 - block_x,
                y as f32 - block_y,
                self.size[0] as f32,
                self.size[1] as f32,
                0.0,
                1.0,
            );
            pass.set_scissor_rect(x, y, 2, 2);
            pass.draw_indexed(3 * self.triangle..3 * self.triangle + 3, 0, output..output + 1);
        }
        drop(pass);
        target
    }

    pub(super) fn read(&self, gpu: &Gpu, target: &wgpu::TextureView) -> Result<Option<Vec<[f32; 4]>>, RenderError> {
        let texels = gpu.read_colors(target.texture(), [0, 0], self.target_size())?;
        let value_of = |output: u32| -> [f32; 4] {
            let [x, y] = cell_of(output);
            let texel = (y + self.pixel[1] % 2) * 2 * COLUMNS + x + self.pixel[0] % 2;
            texels[texel as usize]
        };
        let values: Vec<[f32; 4]> = (0..self.outputs).map(value_of).collect();
        Ok(values.iter().all(|value| value[0] != UNDRAWN).then_some(values))
    }
}

fn cell_of(output: u32) -> [u32; 2] {
    [2 * (output % COLUMNS), 2 * (output / COLUMNS)]
}
