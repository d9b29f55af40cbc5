//! The system's file dialog, or a box to type the path into where there is none.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use eframe::egui::{self, Id, Key, Modal};
use wgpu::rwh::{HasDisplayHandle, HasWindowHandle};

use crate::editor::commands::Command;
use crate::editor::language::tr;
use crate::editor::widgets::number::select_all;
use crate::editor::widgets::task::Task;
use crate::editor::widgets::{dialogs, theme};
use crate::util::files;

/// No one cancels a dialog this fast: it never opened, as on a system with no file portal.
const TOO_QUICK: Duration = Duration::from_millis(400);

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

trait ParentWindow: HasWindowHandle + HasDisplayHandle {}

impl<T: HasWindowHandle + HasDisplayHandle> ParentWindow for T {}

#[derive(Default)]
pub struct PathDialog {
    /// The system keeps its dialog in front of this window.
    parent: Option<Weak<dyn ParentWindow>>,
    request: Option<PathRequest>,
    native: Task<(Option<PathBuf>, Duration)>,
    typed: String,
    /// The typed path whose replacing has been warned of.
    warned: Option<PathBuf>,
    pub without_native: bool,
}

impl PathDialog {
    pub fn set_parent(&mut self, window: &Arc<impl HasWindowHandle + HasDisplayHandle + 'static>) {
        let parent: Arc<dyn ParentWindow> = window.clone();
        self.parent = Some(Arc::downgrade(&parent));
    }

    pub fn is_open(&self) -> bool {
        self.request.is_some()
    }

    pub fn open(&mut self, context: &egui::Context, request: PathRequest) {
        (self.typed, self.warned) = (request.start.to_string_lossy().into_owned(), None);
        if !self.without_native {
            let mut dialog = rfd::AsyncFileDialog::new().set_title(request.command.title().trim_end_matches('…'));
            dialog = dialog
                .set_directory(request.start.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new(".")));
            if let Some(parent) = self.parent.as_ref().and_then(Weak::upgrade) {
                dialog = dialog.set_parent(&*parent);
            }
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
        let modal = Modal::new(Id::new("path")).frame(dialogs::frame(context)).show(context, |ui| {
            ui.set_width(520.0);
            ui.heading(request.command.title().trim_end_matches('…'));
            ui.label(theme::dim(if request.kind == PathKind::Folder {
                tr("Type the folder's path.")
            } else {
                tr("Type the file's path.")
            }));
            let entered = ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
            let field = ui.add(
                egui::TextEdit::singleline(&mut self.typed).id(Id::new("typed path")).desired_width(f32::INFINITY),
            );
            if !field.has_focus() {
                field.request_focus();
                select_all(context, field.id);
            }
            self.warned.as_ref().map(|_| match request.kind {
                PathKind::Open => ui.colored_label(theme::WARNING, tr("There is no such file. Check the path.")),
                _ => ui.colored_label(theme::WARNING, tr("That file exists. Press OK again to replace it.")),
            });
            dialogs::buttons(ui, &["OK", "Cancel"]).or(entered.then_some(0))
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
