//! The command palette: all that the menus offer, found by typing.

use eframe::egui::{self, Id, Modal};

use super::menu_bar;
use crate::character::ModelSource;
use crate::document::presets;
use crate::editor::canvas::piece_items;
use crate::editor::commands::{Command, shortcuts};
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::widgets::search_list::{Item, SearchList};
use crate::editor::widgets::{dialogs, theme};

pub struct Palette(SearchList<Command>);

impl Palette {
    pub fn new(context: &egui::Context, session: &Session) -> Self {
        let menus = menu_bar::menus().map(|(title, blocks)| (title, blocks.concat()));
        let mut models =
            Vec::from([ModelSource::Bundled, ModelSource::Sphere, ModelSource::Quad].map(Command::UseModel));
        models.push(Command::ShowSetup);
        let mut items = Vec::new();
        for (menu, commands) in menus.into_iter().chain(menu_bar::choices()).chain([("Model", models)]) {
            for command in commands.into_iter().filter(|command| command.is_available(session)) {
                let keys = shortcuts::text_of(context, &command);
                items.push(Item {
                    title: command.title(),
                    detail: if keys.is_empty() { tr(menu).to_owned() } else { keys },
                    dot: theme::FILL,
                    help: String::new(),
                    keywords: vec![command.label().to_owned(), menu.to_owned()],
                    rank: 0,
                    choice: command,
                });
            }
        }
        items.extend(presets::all().into_iter().map(|preset| Item {
            title: preset.name.clone(),
            detail: tr("Presets").to_owned(),
            dot: theme::category("toon"),
            help: String::new(),
            keywords: Vec::new(),
            rank: 1,
            choice: Command::OpenPreset(preset),
        }));
        items.extend(piece_items(2, Command::AddPiece));
        Self(SearchList::new("Type a command", items))
    }

    /// Returns whether it stays open.
    pub fn show(&mut self, context: &egui::Context, session: &mut Session) -> bool {
        let modal = Modal::new(Id::new("palette")).frame(dialogs::frame(context));
        let modal = modal.show(context, |ui| self.0.show(ui, 440.0).cloned());
        let stays = !modal.should_close() && modal.inner.is_none();
        session.commands.extend(modal.inner);
        stays
    }
}
