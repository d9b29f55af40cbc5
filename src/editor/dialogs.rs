//! Questions that must be answered before going on, and file dialogs.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use eframe::egui::{self, Id, Key, Modal};

use super::commands::{self, Command};
use super::task::Task;
use super::theme;
use crate::util::files;

/// No one cancels a dialog this fast: it never opened, as on a system with no file portal.
const TOO_QUICK: Duration = Duration::from_millis(400);

/// Shows a question, and returns the index of the answer that was chosen. Escape gives the last.
pub fn ask(context: &egui::Context, title: &str, text: &str, answers: &[&str]) -> Option<usize> {
    let modal = Modal::new(Id::new(title)).frame(frame(context)).show(context, |ui| {
        ui.set_width(420.0);
        ui.heading(title);
        egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| ui.label(text));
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
        ui.heading(title);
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
        if ui.button("Cancel").clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
            chosen = Some(paths.len());
        }
        chosen
    });
    modal.inner
}

pub fn frame(context: &egui::Context) -> egui::Frame {
    egui::Frame::popup(&context.global_style()).inner_margin(16.0)
}

fn buttons(ui: &mut egui::Ui, answers: &[&str]) -> Option<usize> {
    ui.add_space(8.0);
    let button = |(index, answer): (usize, &&str)| {
        egui::Button::new(*answer).fill(if index == 0 { theme::ACCENT_FILL } else { theme::RAISED })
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

/// Returns whether it stays open.
pub fn shortcuts(context: &egui::Context) -> bool {
    const POINTER: [(&str, &str); 13] = [
        ("Add a node", "Right-click or double-click"),
        ("Add a node that fits", "Drop a wire on empty space"),
        ("Remove a wire", "Pull it off, or Alt+click it"),
        ("Insert a node", "Drop it on a wire"),
        ("Reroute", "Double-click a wire"),
        ("Promote or reset an input", "Right-click it"),
        ("Slide a value finely", "Shift+drag"),
        ("Show an output", "Click its dot"),
        ("Pan the canvas", "Right, middle or Alt+drag"),
        ("Orbit", "Drag the preview"),
        ("Pan the preview", "Middle or Shift+drag"),
        ("Move the light", "Right or Ctrl+drag"),
        ("Open a part's graph", "Click the part"),
    ];
    let keys = commands::shortcuts();
    let keys = keys.chunk_by(|a, b| a.0 == b.0).map(|same| {
        (
            same[0].0.label().trim_end_matches('…'),
            same.iter().map(|(_, keys)| context.format_shortcut(keys)).collect::<Vec<_>>().join(", "),
        )
    });
    let rows: Vec<(&str, String)> = POINTER.into_iter().map(|(what, how)| (what, how.to_owned())).chain(keys).collect();
    let modal = Modal::new(Id::new("shortcuts")).frame(frame(context)).show(context, |ui| {
        ui.heading("Shortcuts");
        let columns: Vec<_> = [&rows[..POINTER.len()]].into_iter().chain(rows[POINTER.len()..].chunks(16)).collect();
        egui::Grid::new("shortcuts").spacing([16.0, 2.0]).show(ui, |ui| {
            for line in 0..16 {
                for (what, how) in
                    columns.iter().map(|column| column.get(line).map_or(("", ""), |(what, how)| (*what, &**how)))
                {
                    ui.label(what);
                    ui.label(theme::dim(how));
                }
                ui.end_row();
            }
        });
    });
    !modal.should_close()
}

/// What a path is wanted for.
pub struct PathRequest {
    pub command: Command,
    pub kind: PathKind,
    pub extensions: &'static [&'static str],
    pub start: PathBuf,
}

impl PathRequest {
    /// A bare name stays in the folder that was offered.
    fn locate(&self, typed: &str) -> PathBuf {
        let offers_a_name = !self.start.to_string_lossy().ends_with(std::path::is_separator);
        let folder = if offers_a_name { files::folder_of(&self.start) } else { &self.start };
        let from_home = typed.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
        files::tidy(&from_home.unwrap_or_else(|| folder.join(typed)))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum PathKind {
    Open,
    Save,
    Folder,
}

/// The system's file dialog, or where there is none a box to type the path into.
#[derive(Default)]
pub struct PathDialog {
    request: Option<PathRequest>,
    native: Task<(Option<PathBuf>, Duration)>,
    typed: String,
    /// The typed path whose replacing has been warned of.
    warned: Option<PathBuf>,
    pub without_native: bool,
}

impl PathDialog {
    pub fn is_open(&self) -> bool {
        self.request.is_some()
    }

    pub fn open(&mut self, context: &egui::Context, request: PathRequest) {
        (self.typed, self.warned) = (request.start.to_string_lossy().into_owned(), None);
        if !self.without_native {
            let mut dialog = rfd::AsyncFileDialog::new().set_title(request.command.label().trim_end_matches('…'));
            dialog = dialog
                .set_directory(request.start.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new(".")));
            if !request.extensions.is_empty() {
                let either_case: Vec<String> = request
                    .extensions
                    .iter()
                    .flat_map(|extension| [(*extension).to_owned(), extension.to_uppercase()])
                    .collect();
                dialog = dialog.add_filter(request.extensions.join(", "), &either_case);
            }
            // The dialog is made here, as macOS needs, and only waited for elsewhere.
            let shown: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = match request.kind {
                PathKind::Open => Box::pin(dialog.pick_file()),
                PathKind::Folder => Box::pin(dialog.pick_folder()),
                PathKind::Save => Box::pin(
                    dialog.set_file_name(request.start.file_name().unwrap_or_default().to_string_lossy()).save_file(),
                ),
            };
            let start = Instant::now();
            self.native = Task::start(context, move || {
                (pollster::block_on(shown).map(|file| file.path().to_owned()), start.elapsed())
            });
        }
        self.request = Some(request);
    }

    /// The command and its path, once one has been chosen.
    pub fn show(&mut self, context: &egui::Context) -> Option<(Command, PathBuf)> {
        let request = self.request.as_ref()?;
        let chosen = match self.native.finished() {
            Some((None, took)) if took < TOO_QUICK => {
                self.without_native = true;
                None
            }
            Some((Some(path), _)) => {
                let whole = with_extension(path.clone(), request.kind, request.extensions);
                // The system's dialog asked about replacing only the name that it saw.
                if whole != path && whole.exists() {
                    (self.typed, self.warned) = (whole.to_string_lossy().into_owned(), Some(whole));
                    context.request_repaint();
                    return None;
                }
                Some(Some(whole))
            }
            Some((None, _)) => Some(None),
            None if self.native.is_running() => None,
            None => self.prompt(context),
        }?;
        let request = self.request.take()?;
        chosen.map(|path| (request.command, path))
    }

    /// Some(None) when it is cancelled.
    fn prompt(&mut self, context: &egui::Context) -> Option<Option<PathBuf>> {
        let request = self.request.as_ref()?;
        let modal = Modal::new(Id::new("path")).frame(frame(context)).show(context, |ui| {
            ui.set_width(520.0);
            ui.heading(request.command.label().trim_end_matches('…'));
            ui.label(theme::dim(if request.kind == PathKind::Folder {
                "Type the folder's path."
            } else {
                "Type the file's path."
            }));
            let entered = ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
            let field = ui.add(
                egui::TextEdit::singleline(&mut self.typed).id(Id::new("typed path")).desired_width(f32::INFINITY),
            );
            if !field.has_focus() {
                field.request_focus();
                super::fields::select_all(context, field.id);
            }
            self.warned.as_ref().map(|_| match request.kind {
                PathKind::Open => ui.colored_label(theme::WARNING, "There is no such file. Check the path."),
                _ => ui.colored_label(theme::WARNING, "That file exists. Press OK again to replace it."),
            });
            buttons(ui, &["OK", "Cancel"]).or(entered.then_some(0))
        });
        let path = with_extension(request.locate(self.typed.trim()), request.kind, request.extensions);
        match modal.inner {
            Some(0)
                if request.kind == PathKind::Save
                    && path.exists()
                    && self.warned.replace(path.clone()).as_ref() != Some(&path) =>
            {
                None
            }
            Some(0) if request.kind == PathKind::Open && !path.exists() => {
                self.warned = Some(path);
                None
            }
            Some(0) => Some(Some(path)),
            answer => (answer.is_some() || context.input(|input| input.key_pressed(Key::Escape))).then_some(None),
        }
    }
}

fn with_extension(path: PathBuf, kind: PathKind, extensions: &[&str]) -> PathBuf {
    match extensions.first() {
        Some(first) if kind == PathKind::Save && !extensions.contains(&&*files::extension(&path)) => {
            path.with_added_extension(first)
        }
        _ => path,
    }
}
