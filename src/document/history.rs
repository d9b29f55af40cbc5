//! An open look with its undo history. Each step keeps the whole look, so undo is exact for any edit.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use super::Look;
use crate::util::files::{self, FileError};

const MOST_STEPS: usize = 500;

pub struct Document {
    current: Version,
    undo: VecDeque<Version>,
    redo: Vec<Version>,
    /// While set, edits with this label join the last step.
    gesture: Option<&'static str>,
    issued: u64,
    saved: Option<u64>,
    pub path: Option<PathBuf>,
    /// The checksum of the file as it was opened or last saved.
    pub(super) on_disk: Option<u32>,
}

#[derive(Clone)]
struct Version {
    look: Look,
    revision: u64,
    /// The edit that led here.
    label: &'static str,
}

impl Document {
    pub fn new(look: Look, path: Option<PathBuf>) -> Self {
        let current = Version { look, revision: 0, label: "" };
        Self {
            current,
            undo: VecDeque::new(),
            redo: Vec::new(),
            gesture: None,
            issued: 0,
            saved: Some(0),
            on_disk: path.as_deref().and_then(checksum),
            path,
        }
    }

    /// Work that was recovered, and so differs from its file.
    pub fn unsaved(look: Look, path: Option<PathBuf>) -> Self {
        Self { saved: None, ..Self::new(look, path) }
    }

    /// Whether saving would overwrite changes that someone else made to the file.
    pub fn changed_on_disk(&self) -> bool {
        self.path.as_deref().and_then(checksum).is_some_and(|now| Some(now) != self.on_disk)
    }

    pub fn look(&self) -> &Look {
        &self.current.look
    }

    /// Differs whenever the look may differ.
    pub fn revision(&self) -> u64 {
        self.current.revision
    }

    pub fn is_saved(&self) -> bool {
        self.saved == Some(self.revision())
    }

    /// The labels of the edits since the look was opened or saved. None if undoing would not lead back there.
    pub fn unsaved_edits(&self) -> Option<Vec<&'static str>> {
        let mut labels = Vec::new();
        for version in std::iter::once(&self.current).chain(self.undo.iter().rev()) {
            if Some(version.revision) == self.saved {
                return Some(labels);
            }
            labels.push(version.label);
        }
        None
    }

    /// One undo step.
    #[cfg(feature = "internals")]
    pub fn edit<R>(&mut self, label: &'static str, change: impl FnOnce(&mut Look) -> R) -> R {
        self.gesture = None;
        let result = self.drag(label, change);
        self.gesture = None;
        result
    }

    /// Part of an undo step that lasts until `end_gesture` or until an edit with another label.
    pub fn drag<R>(&mut self, label: &'static str, change: impl FnOnce(&mut Look) -> R) -> R {
        if self.gesture.replace(label) != Some(label) {
            self.undo.push_back(self.current.clone());
            if self.undo.len() > MOST_STEPS {
                self.undo.pop_front();
            }
        }
        self.redo.clear();
        self.current.label = label;
        self.amend(change)
    }

    /// Adds to the last step instead of making one.
    pub fn amend<R>(&mut self, change: impl FnOnce(&mut Look) -> R) -> R {
        let was_untouched = self.is_saved() && self.gesture.is_none();
        self.issued += 1;
        self.current.revision = self.issued;
        if was_untouched {
            self.saved = Some(self.issued);
        }
        change(&mut self.current.look)
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    pub fn undo_label(&self) -> Option<&'static str> {
        (!self.undo.is_empty()).then_some(self.current.label)
    }

    pub fn redo_label(&self) -> Option<&'static str> {
        self.redo.last().map(|version| version.label)
    }

    pub fn undo(&mut self) {
        self.gesture = None;
        if let Some(earlier) = self.undo.pop_back() {
            self.redo.push(std::mem::replace(&mut self.current, earlier));
        }
    }

    pub fn redo(&mut self) {
        self.gesture = None;
        if let Some(later) = self.redo.pop() {
            self.undo.push_back(std::mem::replace(&mut self.current, later));
        }
    }

    pub fn save_as(&mut self, path: &Path) -> Result<(), FileError> {
        self.look().save(path)?;
        self.gesture = None;
        self.saved = Some(self.revision());
        self.path = Some(path.to_owned());
        self.on_disk = checksum(path);
        Ok(())
    }
}

fn checksum(path: &Path) -> Option<u32> {
    files::read(path, 1 << 30).ok().map(|bytes| crc32fast::hash(&bytes))
}
