//! Gets a software driver to compile without stopping the preview.
//!
//! Mesa's software driver spends a second or more on a large shader, on the one queue that also draws the preview.
//! But it keeps the machine code in a cache on disk, which all its devices share. So each variant is first drawn on
//! a throwaway device, one for each core, and the preview's device then only has to load it.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, RwLock, Weak};

use super::variant::Variant;
use crate::render::driver::PipelineUse;
use crate::render::pipelines::Program;
use crate::render::scene::Layouts;
use crate::render::workshop::lock;
use crate::render::{Gpu, Priority, RenderError};

/// A shader shorter than this compiles in about the time that it takes to open a device.
const QUICK_TEXT: usize = 10_000;
const MOST_DEVICES: usize = 4;

#[derive(Default)]
pub struct Warmer {
    /// The variants of each program that have been drawn.
    warmed: Mutex<Vec<(Weak<Program>, HashSet<Variant>)>>,
    is_stopped: AtomicBool,
    /// Read by each thread that is warming.
    at_work: RwLock<()>,
}

impl Warmer {
    pub fn is_warm(&self, pipeline: &PipelineUse) -> bool {
        let warmed = lock(&self.warmed);
        let own = warmed.iter().find(|(program, _)| program.as_ptr() == Arc::as_ptr(&pipeline.program));
        own.is_some_and(|(_, variants)| variants.contains(&Variant::of(pipeline)))
    }

    pub fn warm(&self, gpu: &Gpu, layouts: &Layouts, cold: &[PipelineUse]) -> Result<(), RenderError> {
        if cold.is_empty() {
            return Ok(());
        }
        let _at_work = self.at_work.read();
        let goes_on = || !self.is_stopped.load(Ordering::Relaxed);
        if gpu.device.adapter_info().name.contains("llvmpipe") && is_cache_on() && goes_on() {
            fill_cache(gpu, cold, &goes_on);
        }
        // One at a time, so that the preview's pictures get in between.
        for pipeline in cold.iter().filter(|pipeline| !self.is_warm(pipeline) && goes_on()) {
            Variant::of(pipeline).draw_blank(gpu, layouts, &pipeline.program)?;
            self.note_warm(pipeline);
        }
        Ok(())
    }

    /// A process must not exit under the driver's compiler.
    pub fn stop(&self) {
        self.is_stopped.store(true, Ordering::Relaxed);
        drop(self.at_work.write());
    }

    fn note_warm(&self, pipeline: &PipelineUse) {
        let (mut warmed, variant) = (lock(&self.warmed), Variant::of(pipeline));
        warmed.retain(|(program, _)| program.strong_count() > 0);
        match warmed.iter_mut().find(|(program, _)| program.as_ptr() == Arc::as_ptr(&pipeline.program)) {
            Some((_, variants)) => _ = variants.insert(variant),
            None => warmed.push((Arc::downgrade(&pipeline.program), [variant].into())),
        }
    }
}

fn is_cache_on() -> bool {
    std::env::var("MESA_SHADER_CACHE_DISABLE").map_or(true, |value| matches!(&*value, "" | "0" | "false" | "no"))
}

/// Any failure here only leaves the work to the preview's device, which reports it.
fn fill_cache(preview: &Gpu, cold: &[PipelineUse], goes_on: &(impl Fn() -> bool + Sync)) {
    let mut seen = HashSet::new();
    let mut slow: Vec<(&Arc<Program>, Variant)> = cold
        .iter()
        .filter(|pipeline| pipeline.program.shader.wgsl.len() > QUICK_TEXT)
        .map(|pipeline| (&pipeline.program, Variant::of(pipeline).for_either_side()))
        .filter(|(program, variant)| seen.insert((Arc::as_ptr(program), variant.clone())))
        .collect();
    // The longest first, so that the cores finish together.
    slow.sort_by_key(|(program, _)| program.shader.wgsl.len());
    let devices = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_DEVICES).min(slow.len());
    let slow = Mutex::new(slow);
    let next = || lock(&slow).pop().filter(|_| goes_on());
    let work = || -> Result<(), RenderError> {
        Priority::Compiler.lower_this_thread();
        // Closing the device waits until the cache is written.
        let gpu = Gpu::like(preview)?;
        let layouts = Layouts::new(&gpu);
        let mut copy: Option<Program> = None;
        while let Some((program, variant)) = next() {
            copy.take_if(|copy| !Arc::ptr_eq(&copy.shader, &program.shader));
            let copy =
                gpu.guarded(|| copy.get_or_insert_with(|| Program::new(&gpu, &layouts, program.shader.clone())))?;
            variant.draw_blank(&gpu, &layouts, copy)?;
        }
        Ok(())
    };
    std::thread::scope(|scope| (0..devices).for_each(|_| drop(scope.spawn(work))));
}
