//! Files and folders that are dropped on the window, or opened with it from a file manager.

use std::path::{Path, PathBuf};

use eframe::egui;

use super::Editor;
use super::file_actions::{IMAGES, MODELS};
use crate::character::ModelSource;
use crate::editor::commands::{Command, Place, Screen};
use crate::util::files;

/// Most systems say where the pointer is only after a drop. An image waits so many seconds for that.
const POINTER_WAIT: f64 = 0.5;

#[derive(Default)]
pub struct DroppedImages {
    paths: Vec<PathBuf>,
    time: f64,
}

/// RAR and 7z files count, so that they are refused with advice on unpacking them.
pub fn is_model_file(path: &Path) -> bool {
    let extension = files::extension(path);
    MODELS.contains(&&*extension) || matches!(&*extension, "rar" | "7z")
}

impl Editor {
    pub(super) fn open_file(&mut self, context: &egui::Context, path: &Path) {
        let path = files::tidy(path);
        match &*files::extension(&path) {
            _ if path.is_dir() || is_model_file(&path) => {
                self.session.commands.push(Command::UseModel(ModelSource::File(path)))
            }
            "celgraph" | "json" => self.session.commands.push(Command::OpenPath(path)),
            "vmd" | "vpd" | "vrma" => self.preview.viewport.timeline.load(context, self.session.look(), path),
            "cube" => self.session.set_image(&Place::Lut, &path),
            "hdr" => self.session.set_image(&Place::Environment, &path),
            extension if IMAGES.contains(&extension) => {
                self.pending.dropped_images.paths.push(path);
                self.pending.dropped_images.time = context.input(|input| input.time);
            }
            _ => self.session.refuse(format!(
                "{}: drop a look, an image, a LUT, a motion, a model, or a folder or zip file with a model in it.",
                path.display()
            )),
        }
    }

    pub(super) fn take_dropped_files(&mut self, context: &egui::Context) {
        let (now, pointer) = context.input(|input| (input.time, input.pointer.hover_pos()));
        for file in context.input(|input| input.raw.dropped_files.clone()) {
            self.open_file(context, file.path());
        }
        if self.pending.dropped_images.paths.is_empty() {
            return;
        }
        if pointer.is_none()
            && !self.session.slots_on_screen.is_empty()
            && now < self.pending.dropped_images.time + POINTER_WAIT
        {
            return context.request_repaint();
        }
        for path in std::mem::take(&mut self.pending.dropped_images.paths) {
            self.place_image(context, pointer, &path);
        }
    }

    /// On a slot it becomes that map, and anywhere else a node.
    fn place_image(&mut self, context: &egui::Context, pointer: Option<egui::Pos2>, path: &Path) {
        let slot = self.session.slots_on_screen.iter().rfind(|(rect, _)| pointer.is_some_and(|at| rect.contains(at)));
        match slot.cloned() {
            Some((_, place)) => self.session.set_image(&place, path),
            None => {
                self.show_screen(Screen::Nodes);
                self.canvas.add_image(context, &mut self.session, path);
            }
        }
    }
}
