//! Carries out the commands that a frame has asked for.

use eframe::egui::{self, ViewportCommand};

use super::Editor;
use super::questions::Question;
use crate::document::{Look, PresetPiece};
use crate::editor::commands::{Command, Screen};
use crate::editor::language::title_of;
use crate::editor::panels::{Dock, HelpPage, Palette, Pane, PreviewPlace};
use crate::editor::widgets::theme;

impl Editor {
    pub(super) fn run_commands(&mut self, context: &egui::Context) {
        while !self.session.commands.is_empty() {
            let command = self.session.commands.remove(0);
            if self.would_lose_work(&command) {
                self.pending.question = Some(Question::Unsaved(command));
            } else if needs_canvas(&command) && self.window.rooms.canvas.is_none() {
                self.show_screen(Screen::Nodes);
                self.panels.dock.bring_up(Pane::Graph);
                self.pending.for_canvas.push(command);
            } else if command.is_available(&self.session) {
                self.carry_out(context, command);
            }
            context.request_repaint();
        }
    }

    pub(super) fn carry_out(&mut self, context: &egui::Context, command: Command) {
        let preferences = &mut self.files.settings.preferences;
        match command {
            Command::New => {
                self.open_on_model(Ok(Look::plain()), "untitled");
                self.show_screen(Screen::Nodes);
            }
            Command::OpenPath(path) => self.open_path(&path),
            Command::OpenPreset(preset) => self.open_preset(&preset),
            Command::BrowsePresets => {
                self.panels.looks.refresh(context);
                self.panels.looks.is_open = true;
            }
            Command::Save => match self.session.document.path.clone() {
                Some(_) if self.session.document.changed_on_disk() => {
                    self.pending.question = Some(Question::ChangedOnDisk)
                }
                Some(path) => self.save(&path),
                None => self.ask_for_path(context, Command::SaveAs),
            },
            Command::Export(target) => self.begin_export(context, target),
            Command::UseModel(source) => self.use_model(&source),
            Command::UseImage(place, path) => self.use_image(&place, &path),
            Command::ShowSetup => self.panels.shows_setup = true,
            Command::Quit => {
                self.window.is_quitting = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Command::Undo | Command::Redo => {
                if command == Command::Undo {
                    self.session.document.undo()
                } else {
                    self.session.document.redo()
                }
                self.session.recheck();
                self.canvas.let_go_but_for_editor();
            }
            Command::Graph(command) => self.canvas.run(context, &mut self.session, command),
            Command::ToggleInspector => self.panels.dock.toggle(&Pane::INSPECTOR),
            Command::ToggleCode => self.panels.dock.toggle(&[Pane::Code]),
            Command::ShowShortcuts => self.panels.help = Some(HelpPage::Shortcuts),
            Command::ShowGuide => self.panels.help = Some(HelpPage::Guide),
            Command::ShowAbout => self.panels.help = Some(HelpPage::About),
            Command::ShowPalette => self.panels.palette = Some(Palette::new(context, &self.session)),
            Command::ShowScreen(screen) => self.show_screen(screen),
            Command::FillWindow if self.panels.preview_place == PreviewPlace::SecondWindow => {
                self.panels.preview_place = PreviewPlace::InPanel
            }
            Command::FillWindow => self.toggle_preview_place(PreviewPlace::WholeWindow),
            Command::DetachPreview => self.toggle_preview_place(PreviewPlace::SecondWindow),
            Command::ResetPanels => {
                self.panels.dock = Dock::default();
                self.panels.preview_place = PreviewPlace::InPanel;
            }
            Command::TogglePaint => {
                self.preview.viewport.brush.is_on ^= true;
                self.preview.viewport.mark = None;
                self.panels.shows_setup = false;
            }
            Command::SetLanguage(language) => {
                preferences.language = language;
                context.set_fonts(theme::fonts(preferences.language()));
                self.write_settings();
            }
            Command::SetScale(percent) => context.set_zoom_factor(f32::from(percent) / 100.0),
            Command::SetThumbnails(shape) => preferences.thumbnails = shape,
            Command::SetScrolling(scrolling) => preferences.scrolling = scrolling,
            Command::ShowParameter(name, role) => {
                if self.session.open_readers(&name, role) {
                    self.canvas.show_selection(&mut self.session);
                } else {
                    self.session.tell(format!("No node reads “{}” yet.", title_of(&name)));
                }
            }
            Command::ExplainPixel => {
                self.panels.explains_pixel = true;
                self.panels.shows_setup = false;
            }
            Command::AddPiece(index) => self.add_piece(&PresetPiece::bundled()[index]),
            Command::Reveal(scope, node) => {
                self.session.open(scope);
                if let Some(node) = node.and_then(|id| self.session.graph().find(&id)) {
                    self.canvas.reveal(&mut self.session, node);
                    if self.preview.viewport.mark.is_some() {
                        self.canvas.shift_right(&self.session);
                    }
                }
            }
            needs_a_path => self.ask_for_path(context, needs_a_path),
        }
    }

    fn add_piece(&mut self, piece: &PresetPiece) {
        self.canvas.add_piece(&mut self.session, piece);
        self.preview.viewport.mark = None;
        self.panels.ignore_selection(&self.session);
        self.panels.dock.bring_up(Pane::Parameters);
        if let Some((role, character)) = piece.role().zip(self.preview.character())
            && character.parts.iter().all(|part| part.role != role)
        {
            let role = title_of(role.id());
            self.session.refuse(format!("It will not show, as no part has the role {role}. Give a part that role in the Parts tab of the Nodes screen."));
        }
    }

    pub(super) fn show_screen(&mut self, screen: Screen) {
        self.files.settings.preferences.screen = screen;
        if self.panels.preview_place == PreviewPlace::WholeWindow {
            self.panels.preview_place = PreviewPlace::InPanel;
        }
    }

    fn toggle_preview_place(&mut self, place: PreviewPlace) {
        self.panels.preview_place = if self.panels.preview_place == place { PreviewPlace::InPanel } else { place };
    }
}

fn needs_canvas(command: &Command) -> bool {
    use Command::*;
    matches!(command, Graph(_) | ShowParameter(..) | Reveal(..) | ToggleCode)
}
