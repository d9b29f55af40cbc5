//! The strips round the canvas: menus, graph tabs, the problem list and the status bar.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};

use super::commands::{Command, GraphCommand, item};
use super::session::Session;
use super::theme::{self, icon};
use crate::compile::Problem;
use crate::document::{Graph, Role, Scope};
use crate::export::Target;
use crate::util::names;

pub fn menus(ui: &mut Ui, session: &mut Session, recent: &[PathBuf]) {
    use GraphCommand::*;
    let rows = |ui: &mut Ui, session: &mut Session, blocks: &[&[Command]]| {
        for (index, block) in blocks.iter().enumerate() {
            (index > 0).then(|| ui.separator());
            block.iter().for_each(|command| item(ui, session, command.clone()));
        }
    };
    egui::MenuBar::new().ui(ui, |ui| {
        ui.menu_button("File", |ui| {
            rows(ui, session, &[&[Command::New, Command::BrowsePresets, Command::Open]]);
            ui.add_enabled_ui(!recent.is_empty(), |ui| {
                ui.menu_button("Open Recent", |ui| {
                    let clicked = |path: &&PathBuf| {
                        ui.button(path.file_name().unwrap_or_default().to_string_lossy())
                            .on_hover_text(path.to_string_lossy())
                            .clicked()
                    };
                    session.commands.extend(recent.iter().filter(clicked).cloned().map(Command::OpenPath));
                })
            });
            rows(
                ui,
                session,
                &[
                    &[],
                    &[Command::Save, Command::SaveAs, Command::SaveAsPreset],
                    &[Command::LoadModel, Command::LoadModelFolder, Command::LoadMotion, Command::SavePicture],
                    &[Command::Quit],
                ],
            );
        });
        ui.menu_button("Edit", |ui| {
            let clipboard = [Cut, Copy, Paste, Duplicate].map(Command::from);
            rows(
                ui,
                session,
                &[
                    &[Command::Undo, Command::Redo],
                    &clipboard,
                    &[Delete, Dissolve].map(Command::from),
                    &[SelectAll, FindNode].map(Command::from),
                ],
            );
        });
        ui.menu_button("Graph", |ui| {
            let blocks = [&[AddNode, AddNote, AddFrame][..], &[Group, Ungroup, EnterOrLeave], &[Mute, Fold, Tidy]]
                .map(|block| block.iter().cloned().map(Command::from).collect::<Vec<_>>());
            rows(ui, session, &blocks.each_ref().map(Vec::as_slice));
        });
        ui.menu_button("View", |ui| {
            rows(
                ui,
                session,
                &[
                    &[FrameAll, FrameSelection].map(Command::from),
                    &[Command::ToggleInspector, Command::ToggleCode],
                    &[Command::ShowShortcuts],
                ],
            );
        });
        ui.menu_button("Export", |ui| {
            let languages = [Target::Glsl, Target::Hlsl, Target::Msl, Target::Spirv].map(Command::Export);
            let engines = [Target::Unity, Target::Godot, Target::Three].map(Command::Export);
            rows(
                ui,
                session,
                &[&engines, &[Target::Wgsl, Target::Preset, Target::Web].map(Command::Export), &languages],
            );
        });
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if ui.button(RichText::new(format!("{} Presets", icon::SQUARES_FOUR)).color(theme::ACCENT)).clicked() {
                session.commands.push(Command::BrowsePresets);
            }
            ui.label(theme::dim(format!(
                "{}{}",
                session.title(),
                if session.document.is_saved() { "" } else { "  •  unsaved" }
            )));
        });
    });
}

pub fn tabs(ui: &mut Ui, session: &mut Session) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let graphs: Vec<String> = session.look().graphs.keys().cloned().collect();
        for name in &graphs {
            let scope = Scope::Role(name.as_str().into());
            let title = RichText::new(names::title_case(name)).color(if session.checked.is_sound(&scope) {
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
                    .add_enabled(may_go, egui::Button::new("Remove Graph"))
                    .on_hover_text("Its parts are then shaded by the body graph.")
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
                free.filter(|role| ui.button(format!("{} Graph", names::title_case(role.id()))).clicked()).last()
            {
                // A copy of what shaded those parts until now, so that the picture does not jump.
                let start =
                    session.look().graphs.get(Role::Body.id()).cloned().unwrap_or_else(|| Arc::new(Graph::plain()));
                session.edit("Add Graph", |look| look.graphs.insert(role.id().to_owned(), start));
                session.open(Scope::Role(role.id().into()));
            }
        });
        add.response.on_hover_text("Give a role a graph of its own");
        for scope in session.trail.clone().into_iter().skip(1) {
            ui.label(theme::dim(icon::CARET_RIGHT));
            let title = session
                .catalog
                .entry(session.look(), scope.name())
                .map_or(scope.name().to_owned(), |entry| entry.title.clone());
            if ui.selectable_label(*session.scope() == scope, format!("{} {title}", icon::STACK)).clicked() {
                session.open(scope);
            }
        }
    });
}

pub fn problems(ui: &mut Ui, session: &mut Session) {
    let mut problems: Vec<Problem> = session.problems().take(200).cloned().collect();
    problems.sort_by_key(|problem| !problem.is_error());
    egui::ScrollArea::vertical().max_height(110.0).auto_shrink([false, true]).show(ui, |ui| {
        for problem in problems {
            let (glyph, color) =
                if problem.is_error() { (icon::X_CIRCLE, theme::ERROR) } else { (icon::WARNING, theme::WARNING) };
            let row = egui::Button::new((RichText::new(glyph).color(color), problem.to_string()))
                .frame_when_inactive(false)
                .wrap();
            if ui.add(row).clicked() {
                session.commands.extend(problem.scope.map(|scope| Command::Reveal(scope, problem.node)));
            }
        }
    });
}

pub fn status(ui: &mut Ui, session: &Session) {
    const HINT: &str = "Space: add a node    Drag a dot: wire    Click an output's dot: show it on the character    Right drag: pan    F1: all shortcuts";
    let text = match &session.notice {
        Some(notice) => RichText::new(&notice.text).color(if notice.is_error { theme::ERROR } else { theme::TEXT }),
        None => theme::dim(HINT),
    };
    ui.add(egui::Label::new(text.size(12.0)).truncate());
}
