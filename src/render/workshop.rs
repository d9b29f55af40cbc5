//! Makes and keeps what is slow to make on the device, and binds it to a list of draws.
//!
//! Programs are found by their text. An edit that leaves the text alone, such as any changed value,
//! therefore finds everything in place, and so does an undo.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::IndexMap;
use rayon::prelude::*;

use super::driver::PipelineUse;
use super::pipelines::{Program, Purpose};
use super::planning::Environment;
use super::prepared::{BoundDraw, Prepared};
use super::scene::Layouts;
use super::textures::{Sampled, Textures};
use super::{Gpu, RenderError};
use crate::character::Character;
use crate::compile::Shader;
use crate::document::Look;
use crate::document::textures::ImageCache;

const MOST_PROGRAMS: usize = 48;

/// Whether the caller can wait for a pipeline to be built or a file to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    Never,
    Wait,
    /// Waits for whatever the driver puts off until the first draw too, so that this draw is as quick as any.
    Warm,
}

pub struct Workshop {
    pub gpu: Gpu,
    pub images: Arc<ImageCache>,
    pub(super) layouts: Layouts,
    pub(super) textures: Textures,
    pub(super) environment: Mutex<Option<Environment>>,
    /// The most recently used last.
    programs: Mutex<IndexMap<String, Arc<Program>>>,
    pipelines_built: AtomicUsize,
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Workshop {
    pub fn new(gpu: Gpu) -> Self {
        Self::with_images(gpu, Arc::default())
    }

    pub fn with_images(gpu: Gpu, images: Arc<ImageCache>) -> Self {
        Self {
            layouts: Layouts::new(&gpu),
            gpu,
            images,
            textures: Textures::default(),
            environment: Mutex::default(),
            programs: Mutex::default(),
            pipelines_built: AtomicUsize::new(0),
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

    /// The same draws for the device to draw. None only when `patience` is `Never` and something slow is missing.
    pub fn bind(&self, planned: &Prepared, patience: Patience) -> Result<Option<Prepared>, RenderError> {
        let mut programs = Vec::new();
        for shader in &planned.shaders {
            let Some(program) = self.program(shader, patience)? else { return Ok(None) };
            programs.push(program);
        }
        let images = planned.draws.iter().flat_map(|draw| draw.textures.iter());
        if !self.upload(images.chain(&planned.lut), patience)? {
            return Ok(None);
        }
        let (mut bound, mut cold) = (Vec::new(), Vec::new());
        for draw in planned.draws.iter() {
            let program = programs[draw.shader].clone();
            let wanted = PipelineUse {
                program: program.clone(),
                purpose: Purpose::of(&draw.state),
                textures: draw.textures.clone(),
            };
            let Some(pipeline) = self.pipeline(wanted, patience, &mut cold)? else { return Ok(None) };
            let part = draw.part_uniform.with(&planned.character.parts[draw.part].material);
            let material =
                self.gpu.guarded(|| self.bind_material(&program, &part, &draw.parameters, &draw.textures))?;
            bound.push(BoundDraw { program, pipeline, material });
        }
        self.warm(&cold)?;
        Ok(Some(Prepared { bound: Some(bound.into()), ..planned.clone() }))
    }

    /// Binds the draws, and waits for all that they need.
    pub fn compile(&self, planned: &Prepared) -> Result<Prepared, RenderError> {
        Ok(self.bind(planned, Patience::Wait)?.expect("waiting always binds"))
    }

    /// Gives each part the first of `shaders` that is for its role, and waits for the bake and the files.
    pub fn plan_all(&self, look: &Look, character: &Arc<Character>, shaders: &[Shader]) -> Prepared {
        let shader_for = |role| shaders.iter().find(|shader| shader.shades(look, role));
        character.bake_for(look, shader_for);
        self.plan(look, character, shader_for, Patience::Wait).expect("waiting always plans")
    }

    pub fn prepare_all(
        &self,
        look: &Look,
        character: &Arc<Character>,
        shaders: &[Shader],
    ) -> Result<Prepared, RenderError> {
        self.compile(&self.plan_all(look, character, shaders))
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
        wanted: PipelineUse,
        patience: Patience,
        cold: &mut Vec<PipelineUse>,
    ) -> Result<Option<wgpu::RenderPipeline>, RenderError> {
        let is_new = wanted.program.cached(&wanted.purpose).is_none();
        let is_cold = !self.gpu.driver.is_warm(&wanted);
        if patience == Patience::Never && (is_new || is_cold) {
            return Ok(None);
        }
        let pipeline = wanted.program.pipeline(&self.gpu, &wanted.purpose)?;
        self.pipelines_built.fetch_add(is_new.into(), Ordering::Relaxed);
        if is_cold && patience == Patience::Warm {
            cold.push(wanted);
        }
        Ok(Some(pipeline))
    }

    pub(super) fn warm(&self, cold: &[PipelineUse]) -> Result<(), RenderError> {
        self.gpu.driver.warm(&self.gpu, &self.layouts, cold)
    }

    /// Returns whether the device has all the large images. Making their mips is the slow part of opening a model,
    /// so they share the cores.
    pub(super) fn upload<'a>(
        &self,
        all: impl Iterator<Item = &'a Sampled>,
        patience: Patience,
    ) -> Result<bool, RenderError> {
        let mut slow: Vec<&Sampled> = all.filter(|sampled| !self.textures.is_quick(sampled)).collect();
        if slow.is_empty() || patience == Patience::Never {
            return Ok(slow.is_empty());
        }
        slow.sort_by_key(|sampled| Arc::as_ptr(&sampled.image));
        slow.dedup_by(|a, b| Arc::ptr_eq(&a.image, &b.image));
        slow.into_par_iter().try_for_each(|sampled| {
            self.gpu.guarded(|| {
                self.textures.view(&self.gpu, sampled);
                // Sent at once, so that the copies on their way to the device do not pile up.
                self.gpu.queue.submit([]);
            })
        })?;
        Ok(true)
    }

    /// Bind group 1, from the content of the `part` and `params` uniforms.
    pub(super) fn bind_material(
        &self,
        program: &Program,
        part: &[f32],
        parameters: &[f32],
        textures: &[Sampled],
    ) -> wgpu::BindGroup {
        let buffers =
            [part, parameters].map(|floats| self.gpu.buffer(wgpu::BufferUsages::UNIFORM, bytemuck::cast_slice(floats)));
        program.bind(&self.gpu, &self.textures, buffers.each_ref(), textures)
    }
}
