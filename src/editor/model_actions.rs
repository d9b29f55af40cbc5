//! Carries out the choice of another model.

use std::path::Path;

use eframe::egui;

use super::commands::Command;
use super::fields::Place;
use super::{Editor, Question, setup_card};
use crate::character::{self, ModelSource};
use crate::util::{files, images};

/// The edits that a preset or a new look takes over, so that choosing one loses nothing.
const MODEL_EDITS: [&str; 8] = [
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
            matches!(old, ModelSource::File(_)) && old != *source && self.engine.cast.fault.is_none();
        self.remember_corrections();
        self.session.edit("Change Model", |look| {
            if leaves_corrections {
                look.clear_corrections();
            }
            look.model = source.written();
            self.corrections.apply(look);
        });
        self.engine.cast.reload_model();
        self.shows_setup = false;
        self.model_on_trial = Some(self.session.document.revision());
    }

    /// For a model that was named on the command line.
    pub(super) fn begin_setup(&mut self) {
        self.session.document.amend(|look| self.corrections.apply(look));
        self.session.recheck();
        self.model_on_trial = Some(self.session.document.revision());
    }

    /// A look cannot name an image in an archive, so it gets a copy in the user's folder.
    pub(super) fn use_image(&mut self, place: &Place, path: &Path) {
        if path.is_file() {
            return self.session.set_image(place, path);
        }
        let copy = || {
            let png = images::encode_png(&character::image_in_archive(path)?);
            let folder = self.user_folder.clone().unwrap_or_else(std::env::temp_dir).join("corrections");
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
        let Some(tried) = self.model_on_trial.take_if(|_| !self.engine.cast.is_loading()) else { return };
        if self.engine.cast.fault.is_none() {
            self.shows_setup = true;
            return context.request_repaint();
        }
        if tried == self.session.document.revision() {
            self.session.document.undo();
            self.session.recheck();
        }
        if !self.engine.cast.choices.is_empty() {
            self.session.notice = None;
            self.question = Some(Question::WhichModel(self.engine.cast.choices.clone()));
        }
    }

    pub(super) fn remember_corrections(&mut self) {
        if self.model_on_trial.is_none()
            && let Err(message) = self.corrections.remember(self.session.look())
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

    pub(super) fn show_setup_card(&mut self, context: &egui::Context) {
        self.shows_setup &= matches!(ModelSource::of(self.session.look()), ModelSource::File(_));
        if let Some(character) = &self.engine.cast.character
            && self.shows_setup
            && self.engine.cast.fault.is_none()
        {
            let wanted = character.wanted_maps(self.session.look(), self.engine.shaders());
            self.shows_setup = setup_card::show(context, self.canvas.rect, &mut self.session, character, &wanted);
        }
    }
}
