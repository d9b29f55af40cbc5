//! Makes and keeps what is slow to make, and binds it into a list of draws.
//!
//! Programs are found by their text. An edit that leaves the text alone, such as any changed value,
//! therefore finds everything in place, and so does an undo.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::IndexMap;
use rayon::prelude::*;

use super::ambient::Harmonics;
use super::morphed_materials::Recipe;
use super::parts::traits_of_shown;
use super::pipelines::{Program, Purpose};
use super::scene::Layouts;
use super::textures::{Sampled, Textures};
use super::uniforms::PartUniform;
use super::variant::Variant;
use super::warm::{Cold, Warmer};
use super::{Gpu, RenderError, resolve_lut, resolve_texture, stage_uniform, uniforms};
use crate::character::{Character, Material, MeshNeeds};
use crate::compile::plan::{self, Attachment, Draw};
use crate::compile::{Need, Shader, TextureBinding};
use crate::document::textures::ImageCache;
use crate::document::{Lighting, Look, Picture, Role};
use crate::library::{Slot, TextureSource};

const MOST_PROGRAMS: usize = 48;

/// Whether the caller can wait for a pipeline to be built or a file to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    Never,
    Wait,
    /// Waits for a software driver to compile too, so that the first draw is as quick as any.
    Warm,
}

pub struct Workshop {
    pub gpu: Gpu,
    pub images: ImageCache,
    pub(super) layouts: Layouts,
    is_software: bool,
    warmer: Warmer,
    textures: Textures,
    /// The most recently used last.
    programs: Mutex<IndexMap<String, Arc<Program>>>,
    environment: Mutex<Option<Environment>>,
    pipelines_built: AtomicUsize,
}

struct Environment {
    file: (std::path::PathBuf, Option<std::time::SystemTime>),
    ambient: (Harmonics, Option<String>),
}

/// A character in a look, ready to be drawn from any view.
pub struct Prepared {
    pub character: Arc<Character>,
    pub lighting: Lighting,
    pub picture: Picture,
    pub animated: bool,
    /// One sentence for each of the look's files that could not be used.
    pub warnings: Vec<String>,
    /// Whether the look reads maps that have yet to be baked. Neutral ones stand in until then.
    pub awaits_bake: bool,
    pub(super) ambient: Harmonics,
    pub(super) lut: Option<wgpu::TextureView>,
    pub(super) stage: Option<Vec<f32>>,
    pub(super) mesh_needs: MeshNeeds,
    pub(super) draws: Vec<BoundDraw>,
}

impl Prepared {
    /// Whether both draw the same vertices.
    pub fn has_mesh_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.character, &other.character) && self.mesh_needs == other.mesh_needs
    }

    pub(super) fn draws_to(&self, attachment: Attachment) -> bool {
        self.draws.iter().any(|draw| draw.attachment == attachment)
    }
}

pub(super) struct BoundDraw {
    pub attachment: Attachment,
    pub part: usize,
    pub pipeline: wgpu::RenderPipeline,
    pub material: wgpu::BindGroup,
    /// Kept for a part whose material a morph can change.
    pub recipe: Option<Recipe>,
    pub screen_variant: usize,
    pub stencil_reference: u32,
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shader {
    pub fn reads_face_maps(&self) -> bool {
        self.textures.iter().any(|bound| matches!(bound.texture.slot(), Some(Slot::FaceMap | Slot::FaceSdf)))
    }
}

impl Workshop {
    pub fn new(gpu: Gpu) -> Self {
        let layouts = Layouts::new(&gpu);
        let (images, textures, programs, environment, pipelines_built) = Default::default();
        Self {
            is_software: gpu.is_software(),
            warmer: Warmer::default(),
            gpu,
            images,
            layouts,
            textures,
            programs,
            environment,
            pipelines_built,
        }
    }

    #[cfg(feature = "internals")]
    pub fn pipelines_built(&self) -> usize {
        self.pipelines_built.load(Ordering::Relaxed)
    }

    #[cfg(feature = "internals")]
    pub fn programs_built(&self) -> usize {
        lock(&self.programs).len()
    }

    /// None only when `patience` is `Never` and something slow is missing. The shaders must have been validated.
    pub fn prepare<'a>(
        &self,
        look: &Look,
        character: &Arc<Character>,
        shader_for: impl Fn(Role) -> Option<&'a Shader>,
        patience: Patience,
    ) -> Result<Option<Prepared>, RenderError> {
        let parts = traits_of_shown(character, look.pose.is_set(), &shader_for);
        let awaits_bake = character.bake_in(look).is_none() && character.wants_bake(look, &shader_for);
        let mut warnings = Vec::new();
        let Some((ambient, warning)) = self.ambient(look, patience) else { return Ok(None) };
        warnings.extend(warning);
        if let Some(path) = &look.picture.grade.lut
            && patience == Patience::Never
            && !self.images.is_quick(look, &TextureSource::File(path.clone()))
        {
            return Ok(None);
        }
        let lut = match resolve_lut(look, &self.images, &mut warnings) {
            Some(strip) => Some(self.gpu.guarded(|| self.textures.view(&self.gpu, &strip))?),
            None => None,
        };
        let mut materials = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let Some(part) = part else {
                materials.push(None);
                continue;
            };
            let Some(textures) = self.textures_for(look, character, index, part.shader, patience, &mut warnings) else {
                return Ok(None);
            };
            let Some(program) = self.program(part.shader, patience)? else { return Ok(None) };
            materials.push(Some((part.shader, program, textures)));
        }
        let needs_tangents =
            character.needs_tangents() || materials.iter().flatten().any(|(_, program, _)| program.reads_tangents);
        if needs_tangents && !character.model.has_tangents() {
            if patience == Patience::Never {
                return Ok(None);
            }
            character.model.with_tangents();
        }
        self.upload(materials.iter().flatten().flat_map(|(_, _, textures)| textures))?;
        let (mut draws, mut cold) = (Vec::new(), Vec::new());
        for draw in plan::plan(&parts, plan::Options::of(look)) {
            let Some((shader, program, textures)) = &materials[draw.part] else { continue };
            let variant = Variant::new(Purpose::of(&draw.state), textures);
            let Some(pipeline) = self.pipeline(program, variant, patience, &mut cold)? else { return Ok(None) };
            let (material, recipe) = self.bind_material(look, character, &draw, shader, program, textures)?;
            let number = character.model.parts[draw.part].material.number;
            let can_morph = character.model.rig.morphs.iter().any(|morph| morph.changes_of(number).next().is_some());
            let (attachment, stencil_reference) = (draw.state.attachment, draw.state.stencil.reference);
            draws.push(BoundDraw {
                attachment,
                part: draw.part,
                pipeline,
                material,
                recipe: Some(recipe).filter(|_| can_morph),
                screen_variant: program.screen_variant,
                stencil_reference,
            });
        }
        self.warm(&cold)?;
        let animated = parts.iter().flatten().any(|part| part.shader.needs.has(Need::Time));
        Ok(Some(Prepared {
            character: character.clone(),
            lighting: look.lighting.clone(),
            picture: look.picture.clone(),
            animated,
            warnings,
            awaits_bake,
            ambient,
            lut,
            stage: stage_uniform(&look.stage, &look.lighting, character),
            mesh_needs: MeshNeeds { tangents: needs_tangents, ..character.mesh_needs(look, &shader_for) },
            draws,
        }))
    }

    /// Gives each part the first of `shaders` that is for its role, and waits for all that is needed.
    pub fn prepare_all(
        &self,
        look: &Look,
        character: &Arc<Character>,
        shaders: &[Shader],
    ) -> Result<Prepared, RenderError> {
        let shader_for = |role| shaders.iter().find(|shader| shader.shades(look, role));
        character.bake_for(look, shader_for);
        Ok(self.prepare(look, character, shader_for, Patience::Wait)?.expect("waiting always prepares"))
    }

    pub fn has_program(&self, shader: &Shader) -> bool {
        lock(&self.programs).contains_key(&shader.wgsl)
    }

    pub(super) fn program(&self, shader: &Shader, patience: Patience) -> Result<Option<Arc<Program>>, RenderError> {
        let mut programs = lock(&self.programs);
        if let Some(index) = programs.get_index_of(&shader.wgsl) {
            let last = programs.len() - 1;
            programs.move_index(index, last);
            return Ok(Some(programs[last].clone()));
        }
        drop(programs);
        if patience == Patience::Never {
            return Ok(None);
        }
        let program = Arc::new(self.gpu.guarded(|| Program::new(&self.gpu, &self.layouts, shader.clone().into()))?);
        let mut programs = lock(&self.programs);
        programs.insert(shader.wgsl.clone(), program.clone());
        if programs.len() > MOST_PROGRAMS {
            programs.shift_remove_index(0);
        }
        Ok(Some(program))
    }

    /// With `Patience::Warm`, adds to `cold` what the driver has yet to compile.
    pub(super) fn pipeline(
        &self,
        program: &Arc<Program>,
        variant: Variant,
        patience: Patience,
        cold: &mut Vec<Cold>,
    ) -> Result<Option<wgpu::RenderPipeline>, RenderError> {
        let is_new = program.cached(&variant.purpose).is_none();
        let is_cold = self.is_software && !program.is_warm(&variant);
        if patience == Patience::Never && (is_new || is_cold) {
            return Ok(None);
        }
        let pipeline = program.pipeline(&self.gpu, &variant.purpose)?;
        self.pipelines_built.fetch_add(is_new.into(), Ordering::Relaxed);
        cold.extend((is_cold && patience == Patience::Warm).then(|| (program.clone(), variant)));
        Ok(Some(pipeline))
    }

    pub(super) fn warm(&self, cold: &[Cold]) -> Result<(), RenderError> {
        self.warmer.warm(&self.gpu, &self.layouts, cold)
    }

    pub fn stop_warming(&self) {
        self.warmer.stop();
    }

    pub(super) fn textures_for(
        &self,
        look: &Look,
        character: &Character,
        part: usize,
        shader: &Shader,
        patience: Patience,
        warnings: &mut Vec<String>,
    ) -> Option<Vec<Sampled>> {
        let settings = character.model.parts[part].settings_in(look);
        let resolve = |bound: &TextureBinding| {
            let may_read =
                patience != Patience::Never || self.images.is_quick(look, &bound.texture_for(Some(&settings)).source);
            let sampled = may_read.then(|| resolve_texture(look, &self.images, character, part, bound, warnings))?;
            let (longest, limit) =
                (sampled.image.size[0].max(sampled.image.size[1]), self.gpu.device.limits().max_texture_dimension_2d);
            let note = (longest > limit).then(|| {
                format!(
                    "{} is larger than this device's {limit} pixels a side, and is shown scaled down.",
                    sampled.name
                )
            });
            warnings.extend(note.filter(|note| !warnings.contains(note)));
            (patience != Patience::Never || self.textures.is_quick(&sampled)).then_some(sampled)
        };
        shader.textures.iter().map(resolve).collect()
    }

    /// Making mips is the slow part of opening a model, so the large images share the cores.
    fn upload<'a>(&self, all: impl Iterator<Item = &'a Sampled>) -> Result<(), RenderError> {
        let mut slow: Vec<&Sampled> = all.filter(|sampled| !self.textures.is_quick(sampled)).collect();
        slow.sort_by_key(|sampled| Arc::as_ptr(&sampled.image));
        slow.dedup_by(|a, b| Arc::ptr_eq(&a.image, &b.image));
        if slow.is_empty() {
            return Ok(());
        }
        slow.into_par_iter().try_for_each(|sampled| {
            self.gpu.guarded(|| {
                self.textures.view(&self.gpu, sampled);
                // Sent at once, so that the copies on their way to the device do not pile up.
                self.gpu.queue.submit([]);
            })
        })
    }

    pub(super) fn bind_material(
        &self,
        look: &Look,
        character: &Character,
        draw: &Draw,
        shader: &Shader,
        program: &Arc<Program>,
        textures: &[Sampled],
    ) -> Result<(wgpu::BindGroup, Recipe), RenderError> {
        let part = &character.model.parts[draw.part];
        let recipe = Recipe {
            program: program.clone(),
            textures: textures.to_vec(),
            part: PartUniform::new(look, character, draw, shader),
            parameters: shader.uniform_for(look, Some(&part.settings_in(look))),
        };
        Ok((self.gpu.guarded(|| self.bind_recipe(&recipe, &character.parts[draw.part].material))?, recipe))
    }

    pub(super) fn bind_recipe(&self, recipe: &Recipe, material: &Material) -> wgpu::BindGroup {
        let buffers = [&recipe.part.with(material), &recipe.parameters]
            .map(|floats| self.gpu.buffer(wgpu::BufferUsages::UNIFORM, bytemuck::cast_slice(floats)));
        recipe.program.bind(&self.gpu, &self.textures, buffers.each_ref(), &recipe.textures)
    }

    pub(super) fn ambient(&self, look: &Look, patience: Patience) -> Option<(Harmonics, Option<String>)> {
        let Some(path) = look.lighting.environment.as_ref().map(|path| look.locate(path)) else {
            return Some(uniforms::ambient(look));
        };
        let file = (path.clone(), crate::util::files::modified(&path));
        if let Some(known) = lock(&self.environment).as_ref().filter(|known| known.file == file) {
            return Some(known.ambient.clone());
        }
        let ambient = (patience != Patience::Never).then(|| uniforms::ambient(look))?;
        *lock(&self.environment) = Some(Environment { file, ambient: ambient.clone() });
        Some(ambient)
    }
}
