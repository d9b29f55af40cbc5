//! Gets a software driver to compile without stopping the window.
//!
//! Mesa's software driver spends a second or more on a large shader, on the one queue that also draws the window.
//! But it keeps the machine code in a cache on disk, which all its devices share. So each variant is first drawn on
//! a throwaway device, one for each core, and the window's device then only has to load it.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, RwLock};

use super::pipelines::Program;
use super::scene::Layouts;
use super::variant::Variant;
use super::workshop::lock;
use super::{Gpu, RenderError};

/// A shader shorter than this compiles in about the time that it takes to open a device.
const QUICK_TEXT: usize = 10_000;
const MOST_DEVICES: usize = 4;

pub type Cold = (Arc<Program>, Variant);

#[derive(Default)]
pub struct Warmer {
    is_stopped: AtomicBool,
    /// Read by each thread that is warming.
    at_work: RwLock<()>,
}

impl Warmer {
    pub fn warm(&self, gpu: &Gpu, layouts: &Layouts, cold: &[Cold]) -> Result<(), RenderError> {
        if cold.is_empty() {
            return Ok(());
        }
        let _at_work = self.at_work.read();
        let goes_on = || !self.is_stopped.load(Ordering::Relaxed);
        if gpu.device.adapter_info().name.contains("llvmpipe") && is_cache_on() && goes_on() {
            fill_cache(cold, &goes_on);
        }
        // One at a time, so that the window's frames get in between.
        for (program, variant) in cold.iter().filter(|(program, variant)| !program.is_warm(variant) && goes_on()) {
            variant.draw_blank(gpu, layouts, program)?;
            program.note_warm(variant.clone());
        }
        Ok(())
    }

    /// Waits for the variants in hand and starts no more. A process must not exit under the driver's compiler.
    pub fn stop(&self) {
        self.is_stopped.store(true, Ordering::Relaxed);
        drop(self.at_work.write());
    }
}

fn is_cache_on() -> bool {
    std::env::var("MESA_SHADER_CACHE_DISABLE").map_or(true, |value| matches!(&*value, "" | "0" | "false" | "no"))
}

/// Any failure here only leaves the work to the window's device, which reports it.
fn fill_cache(cold: &[Cold], goes_on: &(impl Fn() -> bool + Sync)) {
    let mut seen = HashSet::new();
    let mut slow: Vec<(&Arc<Program>, Variant)> = cold
        .iter()
        .filter(|(program, _)| program.shader.wgsl.len() > QUICK_TEXT)
        .map(|(program, variant)| (program, variant.clone().for_either_side()))
        .filter(|(program, variant)| seen.insert((Arc::as_ptr(program), variant.clone())))
        .collect();
    // The longest first, so that the cores finish together.
    slow.sort_by_key(|(program, _)| program.shader.wgsl.len());
    let devices = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_DEVICES).min(slow.len());
    let slow = Mutex::new(slow);
    let next = || lock(&slow).pop().filter(|_| goes_on());
    let work = || -> Result<(), RenderError> {
        // Closing the device waits until the cache is written.
        let gpu = Gpu::software()?;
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
