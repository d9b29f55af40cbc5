//! Keeps a copy of unsaved work on disk, and finds the copies that crashed windows left.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui;

use crate::document::recovery::{Recovery, Unsaved};
use crate::editor::session::Session;
use crate::editor::widgets::task::Task;
use crate::util::files::FileError;

const INTERVAL: Duration = Duration::from_secs(1);
const CANNOT_KEEP: &str = "Unsaved work cannot be kept for recovery, so save soon.";

pub struct Autosave {
    recovery: Option<Arc<Recovery>>,
    /// Why there is no folder for the copy. It is told at the first edit.
    fault: Option<String>,
    pub abandoned: Vec<(Recovery, Unsaved)>,
    /// The revision that the copy is of.
    copied: Option<u64>,
    last_write: Instant,
    writing: Task<Result<(), FileError>>,
}

impl Autosave {
    pub fn new(user_folder: Option<&Path>) -> Self {
        let root = user_folder.map(|folder| folder.join("recovery"));
        let abandoned = root.as_deref().map(Recovery::abandoned).unwrap_or_default();
        let begun =
            root.map(|root| Recovery::begin(&root).map_err(|error| FileError::Write(root, error.kind()).to_string()));
        let (recovery, fault) =
            begun.transpose().map_or_else(|fault| (None, Some(fault)), |recovery| (recovery.map(Arc::new), None));
        Self { recovery, fault, abandoned, copied: None, last_write: Instant::now(), writing: Task::default() }
    }

    pub fn update(&mut self, context: &egui::Context, session: &mut Session) {
        if let Some(Err(error)) = self.writing.finished() {
            session.refuse(format!("{CANNOT_KEEP} {error}"));
        }
        if let Some(fault) = self.fault.take_if(|_| !session.document.is_saved()) {
            session.refuse(format!("{CANNOT_KEEP} {fault}"));
        }
        let document = &session.document;
        let wanted = (!document.is_saved()).then(|| document.revision());
        let Some(recovery) = self.recovery.clone().filter(|_| wanted != self.copied && !self.writing.is_running())
        else {
            return;
        };
        if let Some(wait) = INTERVAL.checked_sub(self.last_write.elapsed()).filter(|_| wanted.is_some()) {
            return context.request_repaint_after(wait);
        }
        (self.copied, self.last_write) = (wanted, Instant::now());
        match wanted.map(|_| Unsaved::new(document)) {
            Some(unsaved) => self.writing = Task::start(context, move || recovery.write(&unsaved)),
            None => recovery.clear(),
        }
    }

    /// Brings the copy up to date at once, for when the window is going or the document is being replaced.
    pub fn flush(&mut self, unsaved: Option<&Session>) {
        while self.writing.is_running() && self.writing.finished().is_none() {
            std::thread::sleep(Duration::from_millis(5));
        }
        self.copied = unsaved.map(|session| session.document.revision());
        match (&self.recovery, unsaved) {
            (Some(recovery), Some(session)) => _ = recovery.write(&Unsaved::new(&session.document)),
            (Some(recovery), None) => recovery.clear(),
            (None, _) => {}
        }
    }
}
