//! The window's state, and the order of one frame.

pub mod device;
mod dispatch;
mod dropped_files;
mod file_actions;
mod launch;
mod licence;
mod model_actions;
mod questions;
mod system;
mod window;

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{self, Ui};

use self::dropped_files::DroppedImages;
pub use self::dropped_files::is_model_file;
use self::file_actions::JobResult;
pub use self::launch::{Launch, run};
use self::questions::Question;
use self::window::{RECENT, WAS_OPENED, Window};
use crate::document::{Catalog, Document, Scope};
use crate::editor::canvas::Canvas;
use crate::editor::commands::Command;
use crate::editor::commands::shortcuts::{self, CanvasKeys};
use crate::editor::files::{Files, SavedView};
use crate::editor::language::tr;
use crate::editor::panels::{Dock, Panels, PreviewPlace, Workspace};
use crate::editor::preview::Preview;
use crate::editor::session::Session;
use crate::editor::widgets::allocator;
use crate::editor::widgets::task::Task;

pub struct Editor {
    pub session: Session,
    pub canvas: Canvas,
    pub preview: Preview,
    pub panels: Panels,
    pub files: Files,
    pending: Pending,
    window: Window,
}

/// What has been begun, and waits for the artist or for another thread.
#[derive(Default)]
struct Pending {
    question: Option<Question>,
    /// What was waiting for the save that is under way.
    after_save: Option<Command>,
    /// Commands that need the canvas, which the next frame will show.
    for_canvas: Vec<Command>,
    /// The revision that chose a model which is still loading.
    model_on_trial: Option<u64>,
    dropped_images: DroppedImages,
    jobs: Vec<Task<JobResult>>,
}

impl Editor {
    /// None without a wgpu device.
    pub fn new(
        creation: &eframe::CreationContext,
        document: Document,
        name: &str,
        user_folder: Option<PathBuf>,
    ) -> Option<Self> {
        let (context, render_state) = (&creation.egui_ctx, creation.wgpu_render_state.clone()?);
        allocator::map_large_blocks_apart();
        let preview = Preview::new(context, render_state);
        let mut files = Files::new(context, user_folder, Arc::downgrade(&preview.engine.workshop.images));
        if files.settings.recent.is_empty() {
            files.settings.recent =
                creation.storage.and_then(|storage| eframe::get_value(storage, RECENT)).unwrap_or_default();
        }
        files.settings.preferences.language().make_current();
        let window = Window::new(creation, &preview, &mut files);
        let mut panels = Panels::default();
        panels.dock = Dock::from_json(&files.settings.dock).unwrap_or_default();
        let session = Session::new(document, name);
        let mut editor =
            Self { session, canvas: Canvas::default(), preview, panels, files, pending: Pending::default(), window };
        editor.enter_document();
        Some(editor)
    }

    /// Whether the picture and the thumbnails show the document as it is, and no job is under way.
    #[cfg(feature = "internals")]
    pub fn is_settled(&self) -> bool {
        !self.preview.is_busy() && self.pending.jobs.is_empty() && self.pending.for_canvas.is_empty()
    }

    fn replace(&mut self, document: Document, name: &str) {
        self.remember_corrections();
        self.write_settings();
        self.files.autosave.flush(None);
        self.session = Session::new(document, name);
        self.pending.model_on_trial = None;
        self.canvas = Canvas::default();
        self.window.rooms.canvas = None;
        self.panels.forget();
        self.preview.forget();
        self.enter_document();
    }

    /// Goes back to the camera and the tab that the document's file was left with.
    fn enter_document(&mut self) {
        self.files.corrections.start_from(self.session.look());
        let Some(path) = self.session.document.path.clone() else { return };
        self.files.settings.add_recent(&path);
        if let Some(view) = self.files.settings.view_of(&path) {
            self.session.open(Scope::Role(view.graph.as_str().into()));
            self.preview.viewport.return_to(view.camera);
        }
    }

    fn write_settings(&mut self) {
        if let Some(file) = self.session.document.path.clone() {
            let (graph, camera) = (self.session.trail[0].name().to_owned(), self.preview.viewport.saved_camera());
            self.files.settings.keep_view(SavedView { file, graph, camera });
        }
        self.files.settings.dock = self.panels.dock.to_json();
        self.files.write_settings();
    }

    fn watch_files(&mut self, context: &egui::Context) {
        let (look, model) = (
            self.session.look(),
            self.preview.engine.loader.character.as_ref().map(|character| &character.model.files[..]),
        );
        let environment = look.lighting.environment.as_ref().map(|path| look.locate(path));
        let Some(changes) = self.files.watcher.exchange(Catalog::folders(look), model.unwrap_or_default(), environment)
        else {
            return context.request_repaint();
        };
        if changes != Default::default() {
            context.request_repaint();
        }
        if changes.model {
            self.preview.engine.loader.reload_model();
        }
        if changes.images {
            self.preview.engine.loader.reload_maps();
            self.preview.thumbnails.epoch += 1;
        }
        if changes.nodes || changes.images {
            self.session.reload_nodes();
        }
    }

    /// Keys and dropped files.
    fn take_input(&mut self, context: &egui::Context) {
        if context.input(|input| input.pointer.any_pressed()) {
            self.session.notice = None;
        }
        let is_asking =
            self.pending.question.is_some() || self.files.dialog.is_open() || !self.files.autosave.abandoned.is_empty();
        if is_asking || self.panels.is_modal() {
            return;
        }
        self.pending.after_save.take_if(|_| !self.session.commands.contains(&Command::Save));
        if self.panels.preview_place == PreviewPlace::WholeWindow
            && context.input(|input| input.key_pressed(egui::Key::Escape))
        {
            self.session.commands.push(Command::FillWindow);
        }
        let keys = match self.window.rooms.canvas {
            None => CanvasKeys::Hidden,
            Some(_) if self.canvas.is_editing_a_value() => CanvasKeys::EditingValue,
            Some(_) => CanvasKeys::All,
        };
        shortcuts::read_keys(context, &mut self.session.commands, keys);
        self.take_dropped_files(context);
    }

    fn show(&mut self, ui: &mut Ui) {
        let (context, settings) = (&ui.ctx().clone(), &self.files.settings);
        let workspace = Workspace {
            session: &mut self.session,
            canvas: &mut self.canvas,
            preview: &mut self.preview,
            preferences: &settings.preferences,
        };
        let rooms = self.panels.show(ui, workspace, &settings.recent);
        self.window.rooms = rooms;
        let waiting = std::mem::take(&mut self.pending.for_canvas);
        self.session.commands.extend(waiting.into_iter().filter(|_| rooms.canvas.is_some()));
        self.run_commands(context);
        self.preview.update(context, &mut self.session);
        self.finish_model_change(context);
        if self.window.rooms.canvas.is_some() {
            let in_view = self.canvas.thumbnails_in_view(&mut self.session);
            self.preview.update_nodes(&mut self.session, self.files.settings.preferences.thumbnails, in_view);
        } else {
            self.preview.thumbnails.pause();
        }
        if self.window.rooms.canvas.is_some() || self.panels.explains_pixel {
            self.preview.update_pixel(context, &self.session);
        } else {
            self.preview.pixel.forget();
        }
        if self.panels.preview_place == PreviewPlace::SecondWindow {
            self.show_second_window(context);
        } else if let Some(room) = rooms.preview {
            let mut inside = ui.new_child(egui::UiBuilder::new().id_salt("preview").max_rect(room));
            inside.set_clip_rect(room);
            self.preview.show(&mut inside, &mut self.session);
        }
    }

    fn show_second_window(&mut self, context: &egui::Context) {
        let builder = egui::ViewportBuilder::default().with_title(tr("Character")).with_inner_size([520.0, 620.0]);
        let is_closed =
            context.show_viewport_immediate(egui::ViewportId::from_hash_of("character"), builder, |ui, _| {
                shortcuts::read_keys(ui.ctx(), &mut self.session.commands, CanvasKeys::Hidden);
                self.preview.show(ui, &mut self.session);
                ui.input(|input| input.viewport().close_requested() || input.key_pressed(egui::Key::Escape))
            });
        if is_closed {
            self.session.commands.push(Command::DetachPreview);
        }
    }

    /// An undo step lasts while a button is down or a text box keeps the focus.
    fn end_gesture_if_over(&mut self, context: &egui::Context) {
        let focus = context.memory(|memory| memory.focused()).filter(|_| context.text_edit_focused());
        let is_still_typing = std::mem::replace(&mut self.window.focus, focus) == focus && focus.is_some();
        if !is_still_typing && !self.preview.viewport.is_held && !context.input(|input| input.pointer.any_down()) {
            self.session.document.end_gesture();
        }
    }
}

impl eframe::App for Editor {
    /// Unlike `ui`, this also runs while the window is minimised.
    fn logic(&mut self, context: &egui::Context, _frame: &mut eframe::Frame) {
        self.answer_system(context);
        self.files.autosave.update(context, &mut self.session);
    }

    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        if self.needs_new_window() {
            return;
        }
        let context = &ui.ctx().clone();
        let driver = self.preview.engine.workshop.gpu.driver.clone();
        let _turn = driver.take_turn();
        if self.preview.restart_after_error(&mut self.session) {
            self.panels.looks.draw_missing_again();
        }
        self.files.settings.preferences.language().make_current();
        self.take_input(context);
        self.collect_jobs(context);
        self.run_commands(context);
        let shown_state = |session: &Session| {
            (session.generation, session.document.revision(), session.late_problems.len(), session.scope().clone())
        };
        let before = shown_state(&self.session);
        self.show(ui);
        self.panels.show_modal(context, &mut self.session, &self.preview.engine);
        match self.files.dialog.show(context) {
            Some((command, path)) => self.use_path(context, command, path),
            None if !self.files.dialog.is_open() => self.ask_questions(context),
            None => {}
        }
        // After the panels, so that a model which arrived in this frame is watched at once.
        self.watch_files(context);
        // Panels drawn before an edit have yet to show it.
        if before != shown_state(&self.session) || !self.session.commands.is_empty() {
            context.request_repaint();
        }
        self.end_gesture_if_over(context);
        self.remember_corrections();
        self.files.autosave.update(context, &mut self.session);
        self.update_window(context);
        self.preview.trim_memory_at_rest();
    }

    /// The panels paint no background of their own, since a software driver pays dearly for each painted pixel.
    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, WAS_OPENED, &true);
        self.write_settings();
    }

    /// Unless the artist chose to quit, unsaved work is kept: this may be a panic or a lost display.
    fn on_exit(&mut self) {
        let is_quitting = self.window.is_quitting;
        self.files.autosave.flush(Some(&self.session).filter(|session| !is_quitting && !session.document.is_saved()));
        self.write_settings();
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        eframe::App::on_exit(self);
        // Quitting must be quick, and `main` then ends the process in a way that is safe without this.
        if !self.window.is_quitting {
            self.preview.engine.workshop.gpu.driver.stop_warming();
        }
    }
}
