//! Gives freed memory back when the preview comes to rest.
//!
//! A driver frees tens of megabytes on its own threads, after every task of ours has ended.

use std::thread::JoinHandle;

use crate::editor::widgets::allocator;
use crate::render::Gpu;

#[derive(Default)]
pub struct MemoryTrim {
    is_due: bool,
    thread: Option<JoinHandle<()>>,
}

impl MemoryTrim {
    pub fn update(&mut self, gpu: &Gpu, is_busy: bool) {
        self.is_due |= is_busy;
        let is_running = self.thread.as_ref().is_some_and(|thread| !thread.is_finished());
        if is_busy || is_running || !self.is_due {
            return;
        }
        self.is_due = false;
        let gpu = gpu.clone();
        self.thread = Some(std::thread::spawn(move || {
            gpu.wait();
            allocator::release_freed_memory();
        }));
    }
}

impl Drop for MemoryTrim {
    /// The thread must not be left holding the device while the process ends.
    fn drop(&mut self) {
        if let Some(thread) = self.thread.take() {
            _ = thread.join();
        }
    }
}
