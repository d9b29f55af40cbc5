//! Work on another thread, which wakes the window when it is done.

use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

use eframe::egui;

use super::allocator;
use crate::render::Priority;

pub struct Task<T>(Option<Receiver<T>>);

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Send + 'static> Task<T> {
    /// Replacing a task abandons its result.
    pub fn start(context: &egui::Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let context = context.clone();
        Self::spawn(Priority::Background, work, move || {
            context.request_repaint();
            allocator::release_freed_memory();
        })
    }

    /// For work on the preview, which may be started in every frame. It gives no memory back, and costs one frame.
    pub fn start_brief(context: &egui::Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let context = context.clone();
        // A request without any delay would make egui run two frames.
        Self::spawn(Priority::Preview, work, move || context.request_repaint_after(Duration::from_micros(1)))
    }

    fn spawn(
        priority: Priority,
        work: impl FnOnce() -> T + Send + 'static,
        afterwards: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            priority.lower_this_thread();
            _ = sender.send(work());
            afterwards();
        });
        Self(Some(receiver))
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// The result, once.
    pub fn finished(&mut self) -> Option<T> {
        let received = self.0.as_ref()?.try_recv();
        if !matches!(received, Err(TryRecvError::Empty)) {
            self.0 = None;
        }
        received.ok()
    }
}
