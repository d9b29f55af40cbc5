//! Questions that must be answered before going on.

use std::path::{Path, PathBuf};

use eframe::egui::{self, Id, Key, Modal};

use super::theme;
use crate::editor::language::{message, tr};
use crate::util::files;

/// Shows a question, and returns the index of the answer that was chosen. Escape gives the last.
/// A text of several lines quotes a file, and is shown as it is.
pub fn ask(context: &egui::Context, title: &str, text: &str, answers: &[&str]) -> Option<usize> {
    let modal = Modal::new(Id::new(title)).frame(frame(context)).show(context, |ui| {
        ui.set_width(420.0);
        ui.heading(tr(title));
        egui::ScrollArea::vertical()
            .max_height(300.0)
            .show(ui, |ui| ui.label(if text.contains('\n') { text.to_owned() } else { message(text) }));
        buttons(ui, answers)
    });
    modal.inner.or(context.input(|input| input.key_pressed(Key::Escape)).then_some(answers.len() - 1))
}

/// Offers some files by what differs in their paths, and returns an index. Cancelling gives one past the last.
pub fn choose_file(context: &egui::Context, title: &str, paths: &[PathBuf]) -> Option<usize> {
    let is_shared = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    let shared = paths.first().and_then(|first| first.ancestors().skip(1).find(is_shared)).unwrap_or(Path::new(""));
    let modal = Modal::new(Id::new(title)).frame(frame(context)).show(context, |ui| {
        ui.set_width(420.0);
        ui.heading(tr(title));
        ui.label(theme::dim(tr("There are several. If a PMX and a PMD have one name, the PMX is the newer.")));
        let mut chosen = None;
        egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
            for (index, path) in paths.iter().enumerate() {
                let button = egui::Button::new((files::relative(path, shared), egui::Atom::grow())).truncate();
                if ui.add(button.min_size(egui::vec2(ui.available_width(), 0.0))).clicked() {
                    chosen = Some(index);
                }
            }
        });
        ui.add_space(8.0);
        if ui.button(tr("Cancel")).clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
            chosen = Some(paths.len());
        }
        chosen
    });
    modal.inner
}

pub fn frame(context: &egui::Context) -> egui::Frame {
    egui::Frame::popup(&context.global_style()).inner_margin(16.0)
}

pub fn buttons(ui: &mut egui::Ui, answers: &[&str]) -> Option<usize> {
    ui.add_space(8.0);
    let button = |(index, answer): (usize, &&str)| {
        egui::Button::new(tr(answer)).fill(if index == 0 { theme::ACCENT_FILL } else { theme::RAISED })
    };
    ui.horizontal(|ui| {
        answers
            .iter()
            .enumerate()
            .map(|answer| ui.add(button(answer)).clicked())
            .collect::<Vec<_>>()
            .iter()
            .position(|clicked| *clicked)
    })
    .inner
}
