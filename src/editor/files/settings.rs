//! `settings.json` in the user folder: preferences, the panels' places, recent files, and how each was last seen.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::editor::commands::Preferences;
use crate::editor::preview::SavedCamera;
use crate::util::{files, json};

const NAME: &str = "settings.json";
const MOST_BYTES: u64 = 1 << 20;
const MOST_RECENT: usize = 10;
const MOST_VIEWS: usize = 100;

#[derive(Default, Serialize)]
pub struct Settings {
    #[serde(flatten)]
    pub preferences: Preferences,
    /// The newest first, in both lists.
    pub recent: Vec<PathBuf>,
    views: Vec<SavedView>,
    pub dock: Value,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SavedView {
    pub file: PathBuf,
    /// The open tab.
    pub graph: String,
    pub camera: SavedCamera,
}

impl Settings {
    /// A section that cannot be read starts afresh, and the others are kept.
    pub fn read(user_folder: Option<&Path>) -> Self {
        let text = user_folder.and_then(|folder| files::read_text(&folder.join(NAME), MOST_BYTES).ok());
        let stored: Value = text.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
        Self {
            preferences: Deserialize::deserialize(&stored).unwrap_or_default(),
            recent: Deserialize::deserialize(&stored["recent"]).unwrap_or_default(),
            views: Deserialize::deserialize(&stored["views"]).unwrap_or_default(),
            dock: stored["dock"].clone(),
        }
    }

    /// No work is lost if this fails, so nothing is said.
    pub fn write(&self, user_folder: &Path) {
        let Ok(stored) = serde_json::to_value(self) else { return };
        _ = std::fs::create_dir_all(user_folder);
        _ = files::write_atomically(&user_folder.join(NAME), json::pretty(&stored).as_bytes());
    }

    pub fn add_recent(&mut self, path: &Path) {
        // JSON has no way to write a path that is not Unicode.
        if path.to_str().is_some() {
            self.recent.retain(|known| known != path);
            self.recent.insert(0, path.to_owned());
            self.recent.truncate(MOST_RECENT);
        }
    }

    pub fn view_of(&self, file: &Path) -> Option<&SavedView> {
        self.views.iter().find(|view| view.file == file)
    }

    pub fn keep_view(&mut self, view: SavedView) {
        if view.file.to_str().is_some() {
            self.views.retain(|known| known.file != view.file);
            self.views.insert(0, view);
            self.views.truncate(MOST_VIEWS);
        }
    }
}
