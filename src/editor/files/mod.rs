//! What the window keeps on disk besides the look, and the dialog that asks for a path.

mod autosave;
mod corrections;
pub mod log_file;
pub mod path_dialog;
mod settings;
mod watcher;

use std::path::PathBuf;
use std::sync::Weak;

use eframe::egui;

use self::autosave::Autosave;
use self::corrections::Corrections;
use self::path_dialog::PathDialog;
pub use self::settings::{SavedView, Settings};
pub use self::watcher::Watcher;
use crate::document::textures::ImageCache;

pub struct Files {
    /// It holds settings, recovery copies and the artist's presets.
    pub user_folder: Option<PathBuf>,
    pub settings: Settings,
    pub dialog: PathDialog,
    pub autosave: Autosave,
    pub corrections: Corrections,
    pub watcher: Watcher,
}

impl Files {
    pub fn new(context: &egui::Context, user_folder: Option<PathBuf>, images: Weak<ImageCache>) -> Self {
        let folder = user_folder.as_deref();
        Self {
            settings: Settings::read(folder),
            dialog: PathDialog::default(),
            autosave: Autosave::new(folder),
            corrections: Corrections::new(folder),
            watcher: Watcher::start(context, images),
            user_folder,
        }
    }

    pub fn write_settings(&self) {
        if let Some(folder) = &self.user_folder {
            self.settings.write(folder);
        }
    }
}
