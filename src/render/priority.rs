//! Lets the window's frames go before the work behind them.
//!
//! It matters where the processor paints the window too, which in practice is on Linux. Elsewhere it does nothing.

use std::sync::atomic::{AtomicBool, Ordering};

static HAS_WINDOW: AtomicBool = AtomicBool::new(false);

/// The values are the scheduler's, where a higher one waits for a lower.
#[derive(Clone, Copy)]
pub enum Priority {
    /// The artist is waiting for it.
    Preview = 8,
    Background = 12,
    /// The interpreter hides the wait.
    Compiler = 16,
}

/// For a process with a window. Without this call every thread keeps its priority.
pub fn put_window_first() {
    HAS_WINDOW.store(true, Ordering::Relaxed);
    _ = rayon::ThreadPoolBuilder::new().start_handler(|_| Priority::Background.lower_this_thread()).build_global();
}

impl Priority {
    /// The threads that this one starts, such as a device's, get the same.
    pub fn lower_this_thread(self) {
        if HAS_WINDOW.load(Ordering::Relaxed) {
            #[cfg(target_os = "linux")]
            // SAFETY: it only changes how this thread is scheduled.
            unsafe {
                libc::setpriority(libc::PRIO_PROCESS, 0, self as i32);
            }
        }
    }
}
