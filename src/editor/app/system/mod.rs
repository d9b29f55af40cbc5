//! What one operating system needs of the editor and the others do not.

#[cfg(target_os = "macos")]
mod macos;
#[cfg(windows)]
mod windows;

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use eframe::egui;

/// What the system has asked of the program as a whole, and not of its window.
#[derive(Default)]
pub struct Requests {
    pub quit: bool,
    pub open: Vec<PathBuf>,
}

/// Shared with the system's callbacks, which get no argument of ours.
struct Mailbox {
    requests: Requests,
    has_unsaved_work: bool,
    window: Option<egui::Context>,
}

fn mailbox() -> MutexGuard<'static, Mailbox> {
    static MAILBOX: Mutex<Mailbox> = Mutex::new(Mailbox {
        requests: Requests { quit: false, open: Vec::new() },
        has_unsaved_work: false,
        window: None,
    });
    MAILBOX.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For before the first window opens.
pub fn prepare() {
    #[cfg(target_os = "macos")]
    macos::answer_application_events();
    #[cfg(windows)]
    windows::close_own_console();
}

/// Takes what has been asked since the last call.
pub fn exchange(context: &egui::Context, has_unsaved_work: bool) -> Requests {
    let mut mailbox = mailbox();
    mailbox.has_unsaved_work = has_unsaved_work;
    if cfg!(target_os = "macos") {
        mailbox.window = Some(context.clone());
    }
    std::mem::take(&mut mailbox.requests)
}
