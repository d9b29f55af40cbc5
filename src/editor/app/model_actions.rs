//! Carries out the choice of another model.

use std::path::Path;

use eframe::egui;

use super::Editor;
use super::questions::Question;
use crate::character::{self, ModelSource};
use crate::editor::commands::{Command, Place};
use crate::util::{files, images};

/// The edits that are not asked about before a preset or a new look. It takes over all but the light, which it sets.
const MODEL_EDITS: [&str; 10] = [
    "Paint",
    "Move Light",
    "Change Model",
    "Change Role",
    "Change Outline",
    "Change Map",
    "Clear Map",
    "Change Normals",
    "Change Motion",
    "Change Expression",
];

impl Editor {
    pub(super) fn use_model(&mut self, source: &ModelSource) {
        // A model that has moved, and so could not be loaded, keeps what the look says of its parts.
        let old = ModelSource::of(self.session.look());
        let leaves_corrections =
            matches!(old, ModelSource::File(_)) && old != *source && self.preview.engine.loader.fault.is_none();
        self.remember_corrections();
        self.session.edit("Change Model", |look| {
            if leaves_corrections {
                look.clear_corrections();
            }
            if old != *source && self.preview.engine.loader.fault.is_none() {
                look.clear_paint();
            }
            look.model = source.written();
            self.files.corrections.apply(look);
        });
        self.preview.engine.loader.reload_model();
        self.panels.shows_setup = false;
        self.pending.model_on_trial = Some(self.session.document.revision());
    }

    /// For a model that was named on the command line.
    pub(super) fn begin_setup(&mut self) {
        self.session.document.amend(|look| self.files.corrections.apply(look));
        self.session.recheck();
        self.pending.model_on_trial = Some(self.session.document.revision());
    }

    /// A look cannot name an image in an archive, so it gets a copy in the user's folder.
    pub(super) fn use_image(&mut self, place: &Place, path: &Path) {
        if path.is_file() {
            return self.session.set_image(place, path);
        }
        let copy = || {
            let png = images::encode_png(&character::image_in_archive(path)?);
            let folder = self.files.user_folder.clone().unwrap_or_else(std::env::temp_dir).join("corrections");
            let folder = folder.join(format!("{:08x}", crc32fast::hash(&png)));
            _ = std::fs::create_dir_all(&folder);
            let copy = folder.join(path.file_name().unwrap_or_default()).with_extension("png");
            files::write_atomically(&copy, &png).map(|()| copy).map_err(|error| error.to_string())
        };
        match copy() {
            Ok(copy) => self.session.set_image(place, &copy),
            Err(message) => self.fail(message),
        }
    }

    /// Shows what was decided about a model that has loaded. A file that is no model must not be saved as the look's.
    pub(super) fn finish_model_change(&mut self, context: &egui::Context) {
        let Some(tried) = self.pending.model_on_trial.take_if(|_| !self.preview.engine.loader.is_loading()) else {
            return;
        };
        if self.preview.engine.loader.fault.is_none() {
            self.panels.shows_setup = true;
            return context.request_repaint();
        }
        if tried == self.session.document.revision() {
            self.session.document.undo();
            self.session.recheck();
        }
        if !self.preview.engine.loader.choices.is_empty() {
            self.session.notice = None;
            self.pending.question = Some(Question::WhichModel(self.preview.engine.loader.choices.clone()));
        }
    }

    pub(super) fn remember_corrections(&mut self) {
        if self.pending.model_on_trial.is_none()
            && let Err(message) = self.files.corrections.remember(self.session.look())
        {
            self.session.refuse(message);
        }
    }

    /// Whether carrying out a command would lose edits that are not saved.
    pub(super) fn would_lose_work(&self, command: &Command) -> bool {
        let document = &self.session.document;
        match command {
            Command::New | Command::OpenPreset(_) if document.path.is_none() => {
                document.unsaved_edits().is_none_or(|edits| edits.iter().any(|edit| !MODEL_EDITS.contains(edit)))
            }
            Command::New | Command::OpenPreset(_) | Command::OpenPath(_) | Command::Quit => !document.is_saved(),
            _ => false,
        }
    }
}
