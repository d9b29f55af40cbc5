//! Hears what a device reports on its own, and decides when the preview starts afresh after an error.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use eframe::egui;

const FIRST_DELAY: Duration = Duration::from_millis(250);
const LONGEST_DELAY: Duration = Duration::from_secs(300);
/// An error this long after the last restart has nothing to do with those before it.
const CALM: Duration = Duration::from_secs(120);

#[derive(Clone, Default)]
pub struct DeviceWatch {
    is_lost: Arc<AtomicBool>,
    /// The errors that no caller was there to catch.
    errors: Arc<AtomicUsize>,
}

impl DeviceWatch {
    pub fn start(context: &egui::Context, device: &wgpu::Device) -> Self {
        let watch = Self::default();
        let (errors, waker) = (watch.errors.clone(), context.clone());
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            let text = error.to_string();
            // wgpu gives up a resize if another thread submits work meanwhile. The next frame tries again.
            if !text.contains("reconfiguring the Surface") {
                log::warn!("The graphics device reported: {text}");
                errors.fetch_add(1, Ordering::Relaxed);
            }
            waker.request_repaint();
        }));
        let (is_lost, waker) = (watch.is_lost.clone(), context.clone());
        device.set_device_lost_callback(move |reason, message| {
            if reason != wgpu::DeviceLostReason::Destroyed {
                log::warn!("The graphics device was lost: {message}");
            }
            is_lost.store(true, Ordering::Relaxed);
            waker.request_repaint();
        });
        watch
    }

    pub fn is_lost(&self) -> bool {
        self.is_lost.load(Ordering::Relaxed)
    }

    pub fn error_count(&self) -> usize {
        self.errors.load(Ordering::Relaxed)
    }
}

/// An error may pass, as when another program has filled the card's memory. One that stays is tried ever more seldom.
#[derive(Default)]
pub struct RestartTimer {
    due: Option<Instant>,
    last_restart: Option<Instant>,
    delay: Duration,
}

impl RestartTimer {
    pub fn is_due(&mut self, context: &egui::Context, has_failed: bool) -> bool {
        let now = Instant::now();
        if has_failed && self.due.is_none() {
            let is_repeat = self.last_restart.is_some_and(|last| now - last < CALM);
            self.delay = if is_repeat { (4 * self.delay).min(LONGEST_DELAY) } else { FIRST_DELAY };
            self.due = Some(now + self.delay);
        }
        match self.due {
            None => false,
            Some(due) if now < due => {
                context.request_repaint_after(due - now);
                false
            }
            Some(_) => {
                self.due = None;
                self.last_restart = Some(now);
                true
            }
        }
    }
}
