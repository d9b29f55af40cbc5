//! The window. Panels turn input into [`Command`]s and into edits of the [`Session`]'s document.

mod bars;
mod browser;
pub mod canvas;
mod code_view;
pub mod commands;
mod corrections;
pub mod device;
mod dialogs;
mod dropped_files;
mod fields;
mod file_actions;
mod input_order;
mod inspector;
mod launch;
mod model_actions;
mod preview;
mod questions;
mod safety;
pub mod session;
mod setup_card;
mod task;
pub mod theme;
mod watcher;
pub mod wiring;

use std::path::PathBuf;
use std::sync::{Arc, mpsc};

use eframe::egui::{self, Frame, Panel, Ui, ViewportCommand};
use eframe::egui_wgpu::RenderState;

use self::browser::Browser;
use self::canvas::Canvas;
use self::code_view::CodeView;
use self::commands::Command;
use self::corrections::Corrections;
use self::dialogs::PathDialog;
use self::dropped_files::DroppedImages;
use self::file_actions::JobResult;
use self::inspector::Inspector;
pub use self::launch::run;
use self::preview::{Engine, Thumbnails, Viewport};
use self::questions::Question;
use self::safety::Safety;
use self::session::Session;
use self::task::Task;
use self::watcher::Watcher;
use crate::document::{Catalog, Document, Look};
use crate::render::Gpu;

/// The names under which the window's own settings are kept.
const RECENT: &str = "recent";
const PANELS: &str = "panels";
const NARROWEST_CANVAS: f32 = 320.0;

pub struct Editor {
    pub session: Session,
    pub canvas: Canvas,
    pub engine: Engine,
    pub viewport: Viewport,
    pub thumbnails: Thumbnails,
    pub code: CodeView,
    pub browser: Browser,
    pub path_dialog: PathDialog,
    pub recent: Vec<PathBuf>,
    inspector: Inspector,
    shows_inspector: bool,
    shows_code: bool,
    shows_setup: bool,
    corrections: Corrections,
    dropped_images: DroppedImages,
    question: Option<Question>,
    /// What was waiting for the save that is under way.
    after_save: Option<Command>,
    /// The revision that chose a model which is still loading.
    model_on_trial: Option<u64>,
    jobs: Vec<Task<JobResult>>,
    safety: Safety,
    watcher: Watcher,
    render_state: RenderState,
    device_faults: mpsc::Receiver<String>,
    user_folder: Option<PathBuf>,
    focus: Option<egui::Id>,
    window_title: String,
    quitting: bool,
    /// Until it has been maximised, which a window can be only once it shows.
    is_first_window: bool,
}

impl Editor {
    /// None without a wgpu device. `user_folder` holds recovery copies and the artist's presets.
    pub fn new(
        creation: &eframe::CreationContext,
        document: Document,
        name: &str,
        user_folder: Option<PathBuf>,
    ) -> Option<Self> {
        let (context, render_state) = (&creation.egui_ctx, creation.wgpu_render_state.clone()?);
        theme::install(context);
        context.add_plugin(input_order::InputOrder::default());
        let device_faults = device::faults(context, &render_state.device);
        let engine = Engine::new(Gpu { device: render_state.device.clone(), queue: render_state.queue.clone() });
        let panels = creation.storage.and_then(|storage| eframe::get_value(storage, PANELS));
        let (shows_inspector, shows_code) = panels.unwrap_or((true, false));
        let mut corrections = Corrections::new(user_folder.as_deref());
        corrections.start_from(document.look());
        Some(Self {
            session: Session::new(document, name),
            canvas: Canvas::default(),
            viewport: Viewport::new(&engine),
            thumbnails: Thumbnails::new(&engine, &render_state, context.pixels_per_point()),
            code: CodeView::default(),
            browser: Browser::default(),
            path_dialog: PathDialog::default(),
            recent: creation.storage.and_then(|storage| eframe::get_value(storage, RECENT)).unwrap_or_default(),
            inspector: Inspector::default(),
            shows_inspector,
            shows_code,
            shows_setup: false,
            corrections,
            dropped_images: DroppedImages::default(),
            question: None,
            after_save: None,
            model_on_trial: None,
            jobs: Vec::new(),
            safety: Safety::new(user_folder.as_deref()),
            watcher: Watcher::start(context, Arc::downgrade(&engine.workshop)),
            engine,
            render_state,
            device_faults,
            user_folder,
            focus: None,
            window_title: String::new(),
            quitting: false,
            is_first_window: creation.storage.is_some() && panels.is_none(),
        })
    }

    /// Whether the picture and the thumbnails show the document as it is, and no job is under way.
    #[cfg(feature = "internals")]
    pub fn is_settled(&self) -> bool {
        let is_busy = self.engine.is_busy() || self.thumbnails.is_busy() || self.viewport.timeline.is_opening();
        !is_busy && self.jobs.is_empty() && self.viewport.is_finished()
    }

    fn replace(&mut self, document: Document, name: &str) {
        self.remember_corrections();
        self.corrections.start_from(document.look());
        self.safety.flush(None);
        (self.session, self.model_on_trial) = (Session::new(document, name), None);
        (self.canvas, self.code, self.inspector, self.viewport.view.light) = Default::default();
        self.engine.forget();
        self.thumbnails.forget();
    }

    fn run_commands(&mut self, context: &egui::Context) {
        while !self.session.commands.is_empty() {
            let command = self.session.commands.remove(0);
            if self.would_lose_work(&command) {
                self.question = Some(Question::Unsaved(command));
            } else if command.is_available(&self.session) {
                self.carry_out(context, command);
            }
            context.request_repaint();
        }
    }

    fn carry_out(&mut self, context: &egui::Context, command: Command) {
        match command {
            Command::New => self.open_on_model(Ok(Look::plain()), "untitled"),
            Command::OpenPath(path) => self.open_path(&path),
            Command::OpenPreset(preset) => self.open_preset(&preset),
            Command::BrowsePresets => self.browser.open(context, &self.engine),
            Command::Save => match self.session.document.path.clone() {
                Some(_) if self.session.document.changed_on_disk() => self.question = Some(Question::ChangedOnDisk),
                Some(path) => self.save(&path),
                None => self.ask_for_path(context, Command::SaveAs),
            },
            Command::Export(target) => self.begin_export(context, target),
            Command::UseModel(source) => self.use_model(&source),
            Command::UseImage(place, path) => self.use_image(&place, &path),
            Command::ShowSetup => self.shows_setup = true,
            Command::Quit => {
                self.quitting = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Command::Undo | Command::Redo => {
                (if command == Command::Undo { Document::undo } else { Document::redo })(&mut self.session.document);
                self.session.recheck();
                self.canvas.let_go_but_for_editor();
            }
            Command::Graph(command) => self.canvas.run(context, &mut self.session, command),
            Command::ToggleInspector => self.shows_inspector ^= true,
            Command::ToggleCode => self.shows_code ^= true,
            Command::ShowShortcuts => self.question = Some(Question::Shortcuts),
            Command::Reveal(scope, node) => {
                self.session.open(scope);
                node.and_then(|id| self.session.graph().find(&id))
                    .into_iter()
                    .for_each(|node| self.canvas.reveal(&mut self.session, node));
            }
            needs_a_path => self.ask_for_path(context, needs_a_path),
        }
    }

    fn watch_files(&mut self, context: &egui::Context) {
        let (look, model) =
            (self.session.look(), self.engine.cast.character.as_ref().map(|character| &character.model.files[..]));
        let environment = look.lighting.environment.as_ref().map(|path| look.locate(path));
        let Some(changes) = self.watcher.exchange(Catalog::folders(look), model.unwrap_or_default(), environment)
        else {
            return context.request_repaint();
        };
        if changes != Default::default() {
            context.request_repaint();
        }
        if changes.model {
            self.engine.cast.reload_model();
        }
        if changes.images {
            self.engine.cast.reload_maps();
            self.thumbnails.epoch += 1;
        }
        if changes.nodes || changes.images {
            self.session.reload_nodes();
        }
    }

    fn panels(&mut self, ui: &mut Ui) {
        let (session, width) = (&mut self.session, ui.available_width());
        session.slots_on_screen.clear();
        let plain = Frame::NONE.fill(theme::PANEL);
        Panel::top("menus").show(ui, |ui| bars::menus(ui, session, &self.recent));
        Panel::bottom("status")
            .frame(plain.inner_margin(egui::Margin::symmetric(10, 4)))
            .show(ui, |ui| bars::status(ui, session));
        if self.shows_inspector {
            let panel = Panel::left("inspector")
                .default_size(280.0)
                .size_range(262.0..=0.32 * width)
                .frame(plain.inner_margin(8.0));
            panel.show(ui, |ui| {
                self.inspector.show(ui, session, self.engine.cast.character.as_deref(), &mut self.viewport)
            });
        }
        // The preview's room is taken now, but it is drawn last, to show this frame's edits.
        let widest = (0.55 * width).min(ui.available_width() - NARROWEST_CANVAS).max(240.0);
        let panel = Panel::right("preview").default_size(0.3 * width).size_range(240.0..=widest).frame(plain);
        let room = panel.show(ui, |ui| ui.allocate_space(ui.available_size()).1).inner;
        Panel::top("tabs").frame(plain.inner_margin(5.0)).show(ui, |ui| bars::tabs(ui, session));
        if self.shows_code {
            let panel = Panel::bottom("code")
                .resizable(true)
                .default_size(220.0)
                .size_range(100.0..=0.7 * ui.available_height());
            panel.frame(Frame::NONE.fill(theme::WELL).inner_margin(6.0)).show(ui, |ui| self.code.show(ui, session));
        }
        egui::CentralPanel::no_frame().show(ui, |ui| {
            self.canvas.show(ui, session, Some(&self.thumbnails));
            // Over the canvas, so that a fault appearing in mid-drag moves nothing.
            if session.problems().next().is_some() {
                let rect = self.canvas.rect;
                let area = egui::Area::new("problems".into())
                    .order(egui::Order::Middle)
                    .fixed_pos(rect.left_bottom() + egui::vec2(8.0, -8.0))
                    .pivot(egui::Align2::LEFT_BOTTOM);
                area.fade_in(false).show(ui.ctx(), |ui| {
                    ui.set_width((rect.width() - 200.0).clamp(160.0, 760.0));
                    Frame::popup(ui.style()).show(ui, |ui| bars::problems(ui, session));
                });
            }
        });
        self.show_setup_card(ui.ctx());
        self.run_commands(ui.ctx());
        if self.engine.update(ui.ctx(), &mut self.session) {
            self.thumbnails.epoch += 1;
        }
        self.finish_model_change(ui.ctx());
        let in_view = self.canvas.thumbnails_in_view(&mut self.session);
        self.thumbnails.update(ui.ctx(), &self.engine, &self.session, in_view);
        let unseen = self.thumbnails.problem().filter(|problem| !self.session.late_problems.contains(problem));
        self.session.late_problems.extend(unseen.cloned());
        let mut preview = ui.new_child(egui::UiBuilder::new().id_salt("preview").max_rect(room));
        preview.set_clip_rect(room);
        self.viewport.show(&mut preview, &self.render_state, &mut self.session, &self.engine);
    }
}

/// Takes all the room that is left, but leaves its very edge to the handles that resize the panels.
fn fill_panel(ui: &mut Ui) -> (egui::Rect, egui::Response) {
    let (id, rect) = ui.allocate_space(ui.available_size().max(egui::vec2(16.0, 16.0)));
    (rect, ui.interact(rect.shrink(4.0), id, egui::Sense::CLICK | egui::Sense::DRAG))
}

impl eframe::App for Editor {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        let context = &ui.ctx().clone();
        if context.input(|input| input.pointer.any_pressed()) {
            self.session.notice = None;
        }
        if context.cumulative_frame_nr() > 0 && std::mem::take(&mut self.is_first_window) {
            context.send_viewport_cmd(ViewportCommand::Maximized(true));
        }
        if let Some(fault) = self.device_faults.try_iter().last() {
            self.safety.flush(Some(&self.session).filter(|session| !session.document.is_saved()));
            self.session
                .refuse(format!("The graphics device failed. Your work is safe: save it and restart. ({fault})"));
        }
        if context.input(|input| input.viewport().close_requested()) && !self.quitting {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.session.commands.push(Command::Quit);
        }
        let is_asking = self.question.is_some()
            || self.path_dialog.is_open()
            || self.browser.is_open
            || !self.safety.abandoned.is_empty();
        if !is_asking {
            self.after_save.take_if(|_| !self.session.commands.contains(&Command::Save));
            commands::read_keys(context, &mut self.session, self.canvas.is_editing_a_value());
            self.take_dropped_files(context);
        }
        self.collect_jobs(context);
        self.run_commands(context);
        let shown_state = |session: &Session| {
            (session.generation, session.document.revision(), session.late_problems.len(), session.scope().clone())
        };
        let before = shown_state(&self.session);
        self.panels(ui);
        if self.browser.is_open {
            self.browser.show(context, &mut self.session, &self.engine);
        }
        match self.path_dialog.show(context) {
            Some((command, path)) => self.use_path(context, command, path),
            None if !self.path_dialog.is_open() => self.ask_questions(context),
            None => {}
        }
        // After the panels, so that a model which arrived in this frame is watched at once.
        self.watch_files(context);
        // Panels drawn before an edit have yet to show it.
        let after = shown_state(&self.session);
        if before != after || !self.session.commands.is_empty() {
            context.request_repaint();
        }

        let focus = context.memory(|memory| memory.focused()).filter(|_| context.text_edit_focused());
        let still_typing = std::mem::replace(&mut self.focus, focus) == focus && focus.is_some();
        if !still_typing && !context.input(|input| input.pointer.any_down()) {
            self.session.document.end_gesture();
        }
        self.remember_corrections();
        self.safety.update(context, &mut self.session);
        let title =
            format!("{}{} — celgraph", self.session.title(), if self.session.document.is_saved() { "" } else { "*" });
        if self.window_title != title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, RECENT, &self.recent);
        eframe::set_value(storage, PANELS, &(self.shows_inspector, self.shows_code));
    }
}

impl Drop for Editor {
    /// Unless the artist chose to quit, unsaved work is kept: this may be a panic or a lost display.
    fn drop(&mut self) {
        self.safety.flush(Some(&self.session).filter(|session| !self.quitting && !session.document.is_saved()));
        // Quitting must be quick, and `main` then ends the process in a way that is safe without this.
        if !self.quitting {
            self.engine.workshop.stop_warming();
        }
    }
}
