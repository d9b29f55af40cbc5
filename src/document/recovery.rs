//! Copies of unsaved work, to be offered after a crash.
//!
//! Each window has a folder, and holds a lock on a file in it. The system drops that lock however the
//! process ends, so a folder that can be locked belongs to a window that is gone.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::{Document, Look};
use crate::util::files::{self, FileError};

const LOCK: &str = "lock";
const COPY: &str = "unsaved.json";

pub struct Recovery {
    folder: PathBuf,
    _lock: File,
}

#[derive(Serialize, Deserialize)]
pub struct Unsaved {
    /// Where the look was last saved.
    pub path: Option<PathBuf>,
    folder: PathBuf,
    look: Look,
    /// So that a change to the file after the crash is still noticed.
    #[serde(default)]
    on_disk: Option<u32>,
}

impl Unsaved {
    pub fn new(document: &Document) -> Self {
        let look = document.look().clone();
        Self { path: document.path.clone(), folder: look.folder.clone(), look, on_disk: document.on_disk }
    }

    pub fn recover(self) -> Document {
        let mut document = Document::unsaved(Look { folder: self.folder, ..self.look }, self.path);
        document.on_disk = self.on_disk.or(document.on_disk);
        document
    }
}

impl Recovery {
    /// Claims a new folder below `root`.
    pub fn begin(root: &Path) -> std::io::Result<Self> {
        std::fs::create_dir_all(root)?;
        let folder = tempfile::Builder::new().prefix("window-").tempdir_in(root)?.keep();
        let lock = File::create(folder.join(LOCK))?;
        lock.lock()?;
        Ok(Self { folder, _lock: lock })
    }

    /// The work of windows that are gone. Each stays claimed, so that no other window offers it too.
    pub fn abandoned(root: &Path) -> Vec<(Self, Unsaved)> {
        // A process that was killed a moment ago may not have dropped its lock yet.
        let deadline = Instant::now() + Duration::from_millis(500);
        let claim = |folder: PathBuf| {
            // A window that is just starting has its folder before it has the lock.
            let is_new =
                files::modified(&folder).and_then(|time| time.elapsed().ok()).is_none_or(|age| age.as_secs() < 60);
            if is_new && !folder.join(COPY).exists() {
                return None;
            }
            let lock = File::options().write(true).open(folder.join(LOCK)).ok()?;
            while lock.try_lock().is_err() {
                if !folder.join(COPY).exists() || Instant::now() > deadline {
                    return None;
                }
                std::thread::sleep(Duration::from_millis(20));
            }
            let recovery = Self { folder, _lock: lock };
            let unsaved = serde_json::from_slice(&files::read(&recovery.folder.join(COPY), 1 << 30).ok()?).ok()?;
            Some((recovery, unsaved))
        };
        root.read_dir().into_iter().flatten().flatten().filter_map(|entry| claim(entry.path())).collect()
    }

    pub fn write(&self, unsaved: &Unsaved) -> Result<(), FileError> {
        let path = self.folder.join(COPY);
        let bytes = serde_json::to_vec(unsaved)
            .map_err(|_| FileError::Write(path.clone(), std::io::ErrorKind::InvalidFilename))?;
        files::write_atomically(&path, &bytes)
    }

    pub fn clear(&self) {
        _ = std::fs::remove_file(self.folder.join(COPY));
    }
}

impl Drop for Recovery {
    fn drop(&mut self) {
        if !self.folder.join(COPY).exists() {
            _ = std::fs::remove_dir_all(&self.folder);
        }
    }
}
