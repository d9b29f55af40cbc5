//! The row above the canvas: a tab for each role's graph, and the way into the open group.

use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};

use crate::document::{Graph, Role, Scope};
use crate::editor::language::{message, title_of, tr};
use crate::editor::session::Session;
use crate::editor::widgets::theme::{self, icon};

pub fn show(ui: &mut Ui, session: &mut Session) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let graphs: Vec<String> = session.look().graphs.keys().cloned().collect();
        for name in &graphs {
            let scope = Scope::Role(name.as_str().into());
            let title = RichText::new(title_of(name)).color(if session.checked.is_sound(&scope) {
                theme::TEXT
            } else {
                theme::ERROR
            });
            let tab = ui.selectable_label(session.trail[0] == scope, title);
            if tab.clicked() {
                session.open(scope);
            }
            tab.context_menu(|ui| {
                let may_go = graphs.len() > 1 && name != Role::Body.id();
                if ui
                    .add_enabled(may_go, egui::Button::new(tr("Remove Graph")))
                    .on_hover_text(tr("Its parts are then shaded by the body graph."))
                    .clicked()
                {
                    session.edit("Remove Graph", |look| look.graphs.shift_remove(name));
                }
            });
        }
        let add = ui.menu_button(icon::PLUS, |ui| {
            let free = Role::ALL
                .into_iter()
                .filter(|role| *role != Role::Hidden && !graphs.iter().any(|name| name == role.id()));
            if let Some(role) =
                free.filter(|role| ui.button(message(&format!("{} Graph", title_of(role.id())))).clicked()).last()
            {
                // A copy of what shaded those parts until now, so that the picture does not jump.
                let start =
                    session.look().graphs.get(Role::Body.id()).cloned().unwrap_or_else(|| Arc::new(Graph::plain()));
                session.edit("Add Graph", |look| look.graphs.insert(role.id().to_owned(), start));
                session.open(Scope::Role(role.id().into()));
            }
        });
        add.response.on_hover_text(tr("Give a role a graph of its own"));
        for scope in session.trail.clone().into_iter().skip(1) {
            ui.label(theme::dim(icon::CARET_RIGHT));
            let title = session.graph_title(&scope);
            if ui.selectable_label(*session.scope() == scope, format!("{} {title}", icon::STACK)).clicked() {
                session.open(scope);
            }
        }
    });
}
