//! Interprets the passes of one picture, in the order in which the device draws them.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use glam::Vec4;
use half::f16;
use half::slice::HalfFloatSliceExt;
use rayon::prelude::*;

use super::draw::{DrawCall, Programs};
use super::mesh::{Mesh, PartMesh};
use super::program::Registers;
use super::rasterizer::{FOUR_SAMPLES, ONE_SAMPLE, Rasterizer};
use super::target::{BAND_ROWS, Band, Target};
use super::texture::{MipChain, Texture};
use super::{Module, Resources, Traced, Unsupported};
use crate::compile::pass::{Blend, Factor};
use crate::compile::plan::{self, Attachment, Draw, State};
use crate::motion::Pose;
use crate::render::mesh::{MeshSource, PosedBounds};
use crate::render::morphed_materials::{self, PosedMaterial};
use crate::render::textures::ImageKey;
use crate::render::uniforms::{self, SceneUniforms};
use crate::render::{Prepared, Priority, STAGE_WGSL, View, scene};

/// For a larger model or picture, the driver is done before the interpreter would be.
const MOST_TRIANGLES: usize = 1_000_000;
const MOST_PIXELS: u32 = 4096 * 2400;

/// In the common pool a picture would wait for the end of a bake.
static THREADS: LazyLock<Option<rayon::ThreadPool>> = LazyLock::new(|| {
    rayon::ThreadPoolBuilder::new().start_handler(|_| Priority::Preview.lower_this_thread()).build().ok()
});

/// Keeps what one picture can hand on to the next.
#[derive(Default)]
pub struct Interpreter {
    /// By their text.
    modules: HashMap<String, Module>,
    images: HashMap<ImageKey, Arc<MipChain>>,
    mesh: Option<Mesh>,
}

struct Frame<'a> {
    interpreter: &'a Interpreter,
    prepared: &'a Prepared,
    mesh: &'a Mesh,
    materials: Vec<PosedMaterial>,
    scene: SceneUniforms,
}

/// What the passes so far have drawn. The others are blank.
struct Drawn {
    shadow: Target,
    depth: Target,
    normals: Target,
}

impl Interpreter {
    /// One of the view's samples, as linear RGBA, row after row.
    pub fn draw(
        &mut self,
        prepared: &Prepared,
        view: &View,
        pose: Option<&Arc<Pose>>,
        size: [u32; 2],
        sample: u32,
    ) -> Result<Vec<f16>, Unsupported> {
        if prepared.character.model.triangles.len() > MOST_TRIANGLES || size[0] * size[1] > MOST_PIXELS {
            return Err(Unsupported);
        }
        THREADS.as_ref().ok_or(Unsupported)?.install(|| self.draw_passes(prepared, view, pose, size, sample))
    }

    fn draw_passes(
        &mut self,
        prepared: &Prepared,
        view: &View,
        pose: Option<&Arc<Pose>>,
        size: [u32; 2],
        sample: u32,
    ) -> Traced<Vec<f16>> {
        self.keep_modules(prepared)?;
        self.keep_images(prepared);
        self.mesh.take_if(|mesh| !mesh.source.serves(prepared, view.head));
        self.mesh.get_or_insert_with(|| Mesh::new(MeshSource::new(prepared, view.head))).set_pose(pose);
        let pose = pose.map(Arc::as_ref);
        let bounds = PosedBounds::new(&prepared.character, pose);
        let frame = Frame {
            interpreter: self,
            prepared,
            mesh: self.mesh.as_ref().ok_or(Unsupported)?,
            materials: morphed_materials::in_pose(prepared, pose),
            scene: SceneUniforms::new(
                prepared,
                view,
                pose,
                &bounds.bounds,
                size,
                sample,
                view.samples.texture_bias(false),
            ),
        };
        let drawn = frame.pre_passes(size)?;
        let picture = frame.color_pass(&drawn, bounds.stage(prepared), view, size)?;
        Ok(rows_of(&picture))
    }

    fn keep_modules(&mut self, prepared: &Prepared) -> Traced<()> {
        let mut texts: Vec<&str> = prepared.shaders.iter().map(|shader| shader.wgsl.as_str()).collect();
        texts.push(STAGE_WGSL);
        self.modules.retain(|text, _| texts.contains(&text.as_str()));
        texts.retain(|text| !self.modules.contains_key(*text));
        let parse = |text: &str| Ok((text.to_owned(), Module::parse(&scene::for_this_renderer(text))?));
        self.modules.extend(texts.into_par_iter().map(parse).collect::<Traced<Vec<_>>>()?);
        Ok(())
    }

    fn keep_images(&mut self, prepared: &Prepared) {
        let mut known = std::mem::take(&mut self.images);
        for sampled in prepared.draws.iter().flat_map(|draw| draw.textures.iter()) {
            let key = sampled.key();
            self.images
                .entry(key)
                .or_insert_with(|| known.remove(&key).unwrap_or_else(|| Arc::new(MipChain::new(sampled.clone()))));
        }
    }
}

impl<'a> Frame<'a> {
    fn pre_passes(&self, size: [u32; 2]) -> Traced<Drawn> {
        const FAR: &[f32] = &[scene::FAR.r as f32];
        const NO_NORMAL: &[f32] = &[0.0; 4];
        let mut drawn = Drawn {
            shadow: draw_pass(&[], [1, 1], ONE_SAMPLE, &[], |band| band.depth)?,
            depth: draw_pass(&[], [1, 1], FOUR_SAMPLES, FAR, |band| band.color)?,
            normals: draw_pass(&[], [1, 1], FOUR_SAMPLES, NO_NORMAL, |band| band.color)?,
        };
        if self.prepared.draws_to(Attachment::Shadow) {
            let calls = self.calls(Attachment::Shadow, &drawn);
            drawn.shadow = draw_pass(&calls, [uniforms::SHADOW_SIZE; 2], ONE_SAMPLE, &[], |band| band.depth)?;
        }
        if self.prepared.draws_to(Attachment::Depth) {
            drawn.depth =
                draw_pass(&self.calls(Attachment::Depth, &drawn), size, FOUR_SAMPLES, FAR, |band| band.color)?;
        }
        if self.prepared.draws_to(Attachment::Normals) {
            let calls = self.calls(Attachment::Normals, &drawn);
            drawn.normals = draw_pass(&calls, size, FOUR_SAMPLES, NO_NORMAL, |band| band.color)?;
        }
        Ok(drawn)
    }

    fn color_pass(&self, drawn: &Drawn, stage: Option<Vec<f32>>, view: &View, size: [u32; 2]) -> Traced<Target> {
        let whole_picture = PartMesh { vertices: vec![0, 1, 2], triangles: vec![[0, 1, 2]] };
        let stage_state = State {
            vertex_entry: "cover".to_owned(),
            fragment_entry: "stage_fragment".to_owned(),
            depth_write: false,
            ..Draw::plain(0).state
        };
        let mut calls = self.calls(Attachment::Color, drawn);
        if let Some(stage) = stage {
            let mut resources = self.scene_resources(&self.scene.camera);
            resources.uniforms.push(([1, 1], stage.into()));
            resources.bind_texture([1, 2], Texture::Target(&drawn.shadow));
            let call = DrawCall {
                module: &self.interpreter.modules[STAGE_WGSL],
                resources,
                state: &stage_state,
                blend: Some([Blend { src_factor: Factor::One, ..plan::ALPHA }; 2]),
                mesh: &whole_picture,
                posed: &[],
                at_rest: &[],
            };
            calls.insert(0, call);
        }
        let picture = draw_pass(&calls, size, FOUR_SAMPLES, &view.background.clear_color(), |band| band.resolved())?;
        Ok(Target { samples: 1, ..picture })
    }

    fn scene_resources<'b>(&'b self, camera: &'b [f32]) -> Resources<'b> {
        let contents = [camera, &self.scene.light, &self.scene.head, &self.scene.world];
        let uniforms =
            scene::SCENE_UNIFORMS.into_iter().zip(contents).map(|(binding, floats)| ([0, binding], floats.into()));
        Resources { uniforms: uniforms.collect(), ..Resources::default() }
    }

    fn calls<'b>(&'b self, attachment: Attachment, drawn: &'b Drawn) -> Vec<DrawCall<'b>> {
        let camera = if attachment == Attachment::Shadow { &self.scene.shadow_camera } else { &self.scene.camera };
        let mut calls = Vec::new();
        for (draw, material) in self.prepared.draws.iter().zip(&self.materials) {
            let material = match material {
                _ if draw.state.attachment != attachment => continue,
                PosedMaterial::Hidden => continue,
                PosedMaterial::Own => &self.prepared.character.parts[draw.part].material,
                PosedMaterial::Morphed(material) => material,
            };
            let shader = &self.prepared.shaders[draw.shader];
            let mut resources = self.scene_resources(camera);
            resources.uniforms.push(([1, 0], draw.part_uniform.with(material).into()));
            resources.uniforms.push(([1, 1], draw.parameters[..].into()));
            for (bound, sampled) in shader.textures.iter().zip(draw.textures.iter()) {
                let mips = self.interpreter.images[&sampled.key()].clone();
                resources.bind_texture(
                    [1, bound.binding],
                    Texture::Image { mips, wrap: sampled.wrap, filter: sampled.filter },
                );
            }
            resources.bind_texture([2, 0], Texture::Target(&drawn.depth));
            resources.bind_texture([2, 1], Texture::Target(&drawn.shadow));
            resources.bind_texture([2, 3], Texture::Target(&drawn.normals));
            calls.push(DrawCall {
                module: &self.interpreter.modules[&shader.wgsl],
                resources,
                state: &draw.state,
                blend: draw.state.blend.map(|blend| [blend, blend.for_alpha()]),
                mesh: &self.mesh.parts[draw.part],
                posed: self.mesh.posed(),
                at_rest: self.mesh.at_rest(),
            });
        }
        calls
    }
}

/// `clear` has a value for each channel of the colour. `keep` picks what is wanted of a finished band.
fn draw_pass(
    calls: &[DrawCall],
    size: [u32; 2],
    samples: &'static [[f32; 2]],
    clear: &[f32],
    keep: fn(Band) -> Vec<Vec4>,
) -> Traced<Target> {
    let programs: Vec<Programs> = calls.par_iter().map(Programs::new).collect::<Traced<_>>()?;
    make_mips(calls, &programs);
    let draws: Vec<_> =
        programs.into_par_iter().zip(calls).map(|(programs, call)| programs.shade_vertices(call, size)).collect();
    let draw_band = |registers: &mut Registers, index: u32| {
        let mut band = Band::new(index * BAND_ROWS, size[0], samples.len(), clear);
        for draw in &draws {
            Rasterizer::draw(draw, samples, size[0], &mut band, registers);
        }
        keep(band)
    };
    let indices = (0..size[1].div_ceil(BAND_ROWS)).into_par_iter().with_max_len(1);
    let bands = indices.map_init(Registers::default, draw_band).collect();
    Ok(Target { size, samples: samples.len(), channels: clear.len().max(1), bands })
}

/// Making an image again may share the cores too, so each is given to one thread before any band waits for it.
fn make_mips(calls: &[DrawCall], programs: &[Programs]) {
    let mut chains: Vec<&Arc<MipChain>> = Vec::new();
    for (call, programs) in calls.iter().zip(programs) {
        for index in programs.textures_read() {
            if let Texture::Image { mips, .. } = &call.resources.textures[index]
                && !chains.iter().any(|known| Arc::ptr_eq(known, mips))
            {
                chains.push(mips);
            }
        }
    }
    chains.into_par_iter().for_each(|chain| _ = chain.levels());
}

fn rows_of(picture: &Target) -> Vec<f16> {
    let [width, height] = picture.size;
    let mut halves = vec![f16::ZERO; 4 * width as usize * height as usize];
    halves.par_chunks_mut(4 * width as usize).enumerate().for_each(|(y, row)| {
        let colors: Vec<Vec4> = (0..width).map(|x| picture.color(x, y as u32, 0)).collect();
        row.convert_from_f32_slice(bytemuck::cast_slice(&colors));
    });
    halves
}
