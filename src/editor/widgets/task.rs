//! Work on another thread, which wakes the window when it is done.

use std::sync::mpsc::{self, Receiver, TryRecvError};

use eframe::egui;

use super::allocator;

pub struct Task<T>(Option<Receiver<T>>);

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Send + 'static> Task<T> {
    /// Replacing a task abandons its result.
    pub fn start(context: &egui::Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::spawn(context, work, allocator::release_freed_memory)
    }

    /// For work that may be started in every frame, when giving memory back each time would cost too much.
    pub fn start_brief(context: &egui::Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::spawn(context, work, || {})
    }

    fn spawn(context: &egui::Context, work: impl FnOnce() -> T + Send + 'static, afterwards: fn()) -> Self {
        let (sender, receiver) = mpsc::channel();
        let context = context.clone();
        std::thread::spawn(move || {
            _ = sender.send(work());
            context.request_repaint();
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
