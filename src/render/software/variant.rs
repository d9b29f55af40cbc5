//! What a software driver compiles separately, and the blank draw that makes it do so.
//!
//! Such a driver writes machine code at the first draw, and writes it anew for each kind of texture and sampler.

use std::sync::Arc;

use image::{DynamicImage, ImageBuffer, Rgba};

use crate::compile::pass::Cull;
use crate::library::{Filter, Usage, Wrap};
use crate::render::driver::PipelineUse;
use crate::render::gpu::begin_pass;
use crate::render::pipelines::{Program, Purpose};
use crate::render::scene::{self, Layouts};
use crate::render::textures::{Sampled, Textures};
use crate::render::{Gpu, RenderError};

/// One pipeline of a program, with the kinds of texture that it reads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Variant {
    purpose: Purpose,
    textures: Vec<TextureKind>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct TextureKind {
    /// Each side is 1, 2 for any other power of two, or 3.
    size: [u32; 2],
    is_deep: bool,
    usage: Usage,
    wrap: [Wrap; 2],
    filter: Filter,
}

impl TextureKind {
    fn of(sampled: &Sampled) -> Self {
        let Sampled { ref image, usage, wrap, filter, .. } = *sampled;
        let size = image.size.map(|side| if side.is_power_of_two() { side.min(2) } else { 3 });
        Self { size, is_deep: image.is_deep, usage, wrap, filter }
    }

    fn smallest(&self) -> Sampled {
        let Self { size: [width, height], is_deep, usage, wrap, filter } = *self;
        let image: DynamicImage = match is_deep {
            true => ImageBuffer::<Rgba<u16>, _>::new(width, height).into(),
            false => DynamicImage::new_rgba8(width, height),
        };
        Sampled { name: String::new(), image: Arc::new(image.into()), usage, wrap, filter }
    }
}

impl Variant {
    pub fn of(pipeline: &PipelineUse) -> Self {
        Self { purpose: pipeline.purpose.clone(), textures: pipeline.textures.iter().map(TextureKind::of).collect() }
    }

    /// The same machine code serves whichever side is culled.
    pub fn for_either_side(mut self) -> Self {
        if let Purpose::Draw(state) = &mut self.purpose {
            state.cull_mode = Cull::None;
        }
        self
    }

    /// Draws one triangle of no size, and waits for it.
    pub fn draw_blank(&self, gpu: &Gpu, layouts: &Layouts, program: &Program) -> Result<(), RenderError> {
        let pipeline = program.pipeline(gpu, &self.purpose)?;
        gpu.guarded(|| {
            // As large as a uniform can be, so that it fits every binding.
            let zeros = vec![0; gpu.device.limits().max_uniform_buffer_binding_size as usize];
            let blank = gpu.buffer(wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::VERTEX, &zeros);
            let textures: Vec<Sampled> = self.textures.iter().map(TextureKind::smallest).collect();
            let material = program.bind(gpu, &Textures::default(), [&blank; 2], &textures);
            let scene = gpu
                .bind(&layouts.scene, (0..scene::SCENE_BINDINGS).map(|binding| (binding, blank.as_entire_binding())));
            let screen = layouts.bind_screen(gpu, &layouts.stand_ins);
            let scene::Formats { color, depth, samples } = self.purpose.formats(gpu);
            let [color, depth] = [color, depth].map(|format| Some(gpu.target([1, 1], format?, samples)));
            let mut encoder = gpu.device.create_command_encoder(&Default::default());
            let mut pass = begin_pass(&mut encoder, color.as_ref().map(|view| (view, None)), None, depth.as_ref());
            pass.set_pipeline(&pipeline);
            pass.set_vertex_buffer(0, blank.slice(..));
            pass.set_vertex_buffer(1, blank.slice(..));
            (0..)
                .zip([&scene, &material, &screen[program.screen_variant]])
                .for_each(|(group, bound)| pass.set_bind_group(group, bound, &[]));
            pass.draw(0..3, 0..1);
            drop(pass);
            gpu.queue.submit([encoder.finish()]);
        })?;
        gpu.wait();
        Ok(())
    }
}
