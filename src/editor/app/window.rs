//! The editor's tie to one window: its title, closing it, and moving to a new one when its device is lost.

use std::sync::Arc;

use eframe::egui::{self, ViewportCommand};

use super::device::PaintGuard;
use super::{Editor, system};
use crate::editor::commands::Command;
use crate::editor::files::{Files, Watcher};
use crate::editor::panels::Rooms;
use crate::editor::preview::Preview;
use crate::editor::widgets::input_order::InputOrder;
use crate::editor::widgets::theme;

/// The names under which eframe keeps what earlier versions stored, and whether the window has been opened before.
pub(super) const RECENT: &str = "recent";
pub(super) const WAS_OPENED: &str = "opened";

pub(super) struct Window {
    title: String,
    /// Where the last frame put things.
    pub rooms: Rooms,
    /// The text box that had the focus in the last frame.
    pub focus: Option<egui::Id>,
    pub is_quitting: bool,
    /// Until it has been maximised, which a window can be only once it shows.
    is_first: bool,
}

impl Window {
    pub fn new(creation: &eframe::CreationContext, preview: &Preview, files: &mut Files) -> Self {
        let context = &creation.egui_ctx;
        context.add_plugin(InputOrder::default());
        context.add_plugin(PaintGuard(preview.window_watch.clone()));
        theme::install(context);
        if let Some(window) = creation.winit_window() {
            files.dialog.set_parent(window);
        }
        let is_first = creation
            .storage
            .is_some_and(|storage| [WAS_OPENED, RECENT].iter().all(|key| storage.get_string(key).is_none()));
        Self { title: String::new(), rooms: Rooms::default(), focus: None, is_quitting: false, is_first }
    }
}

impl Editor {
    /// eframe cannot give a window another device, so a window whose device is lost has to make way for a new one.
    pub fn needs_new_window(&self) -> bool {
        self.preview.window_watch.is_lost() && !self.window.is_quitting
    }

    /// The document, its undo history, the views and the work under way all stay as they are.
    pub fn move_to_window(&mut self, creation: &eframe::CreationContext) {
        let (context, Some(render_state)) = (&creation.egui_ctx, creation.wgpu_render_state.clone()) else { return };
        self.preview.move_to_window(context, render_state);
        self.window = Window::new(creation, &self.preview, &mut self.files);
        self.files.watcher = Watcher::start(context, Arc::downgrade(&self.preview.engine.workshop.images));
        self.panels.looks = Default::default();
        self.panels.forget();
        self.canvas.let_go_but_for_editor();
        self.session.document.end_gesture();
        self.session.recheck();
        self.session.tell("The graphics device was reset. Your work is unchanged.");
    }

    /// A lost device, a request to close or quit, and files from a file manager.
    pub(super) fn answer_system(&mut self, context: &egui::Context) {
        if self.needs_new_window() {
            context.request_repaint();
            return context.send_viewport_cmd(ViewportCommand::Close);
        }
        let has_unsaved_work = !self.session.document.is_saved();
        let requests = system::exchange(context, has_unsaved_work);
        for path in &requests.open {
            self.open_file(context, path);
        }
        let is_closing = context.input(|input| input.viewport().close_requested());
        if self.window.is_quitting || !(is_closing || requests.quit) {
            return;
        }
        context.send_viewport_cmd(ViewportCommand::CancelClose);
        self.session.commands.push(Command::Quit);
        if has_unsaved_work {
            // A window that is closed from the task bar may be minimised, and the question has to be seen.
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            context.send_viewport_cmd(ViewportCommand::Focus);
        } else {
            self.run_commands(context);
        }
        context.request_repaint();
    }

    pub(super) fn update_window(&mut self, context: &egui::Context) {
        if context.cumulative_frame_nr() > 0 && std::mem::take(&mut self.window.is_first) {
            context.send_viewport_cmd(ViewportCommand::Maximized(true));
        }
        let title =
            format!("{}{} — celgraph", self.session.title(), if self.session.document.is_saved() { "" } else { "*" });
        if self.window.title != title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window.title = title;
        }
    }
}
