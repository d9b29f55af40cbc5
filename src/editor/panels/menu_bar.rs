//! The menus, and the switch between the two screens.

use std::path::PathBuf;

use eframe::egui::{self, RichText, Ui};

use crate::document::PresetPiece;
use crate::editor::commands::{Command, GraphCommand, Preferences, Screen, Scrolling, ThumbnailShape};
use crate::editor::fields::menu_item;
use crate::editor::language::{Language, message, tr, tr_as};
use crate::editor::session::Session;
use crate::editor::widgets::rows::with_icon;
use crate::editor::widgets::theme::{self, icon};
use crate::export::Target;

/// Each menu's commands, in blocks with a line between them. The palette offers the same.
pub fn menus() -> [(&'static str, Vec<Vec<Command>>); 6] {
    use Command::*;
    use GraphCommand::*;
    let graph = |commands: &[GraphCommand]| commands.iter().cloned().map(Graph).collect();
    let export = |targets: &[Target]| targets.iter().copied().map(Export).collect();
    let file = vec![
        vec![New, BrowsePresets, Open],
        vec![Save, SaveAs, SaveAsPreset],
        vec![LoadModel, LoadModelFolder, LoadMotion, SavePicture],
        vec![Quit],
    ];
    let edit = vec![
        vec![Undo, Redo],
        graph(&[Cut, Copy, Paste, Duplicate]),
        graph(&[Delete, Dissolve]),
        graph(&[SelectAll, FindNode]),
        vec![TogglePaint],
    ];
    let nodes =
        vec![graph(&[AddNode, AddNote, AddFrame]), graph(&[Group, Ungroup, EnterOrLeave]), graph(&[Mute, Fold, Tidy])];
    let view = vec![
        vec![ShowScreen(Screen::Tune), ShowScreen(Screen::Nodes)],
        graph(&[FrameAll, FrameSelection]),
        vec![FillWindow, DetachPreview],
        vec![ToggleInspector, ToggleCode, ResetPanels],
    ];
    let exports = vec![
        export(&[Target::Unity, Target::Godot, Target::Three]),
        export(&[Target::Wgsl, Target::Preset, Target::Web]),
        export(&[Target::Glsl, Target::Hlsl, Target::Msl, Target::Spirv]),
    ];
    let help = vec![vec![ShowGuide, ShowShortcuts, ShowPalette], vec![ShowAbout]];
    [("File", file), ("Edit", edit), ("Graph", nodes), ("View", view), ("Export", exports), ("Help", help)]
}

/// The View menu's sets of choices.
pub fn choices() -> [(&'static str, Vec<Command>); 4] {
    let languages = Language::ALL.map(Some).into_iter().chain([None]);
    [
        ("Thumbnails", ThumbnailShape::ALL.map(Command::SetThumbnails).into()),
        ("Scrolling", Scrolling::ALL.map(Command::SetScrolling).into()),
        ("Interface Size", Command::SCALES.map(Command::SetScale).into()),
        ("Language", languages.map(Command::SetLanguage).collect()),
    ]
}

pub fn show(ui: &mut Ui, session: &mut Session, preferences: &Preferences, recent: &[PathBuf]) {
    egui::MenuBar::new().ui(ui, |ui| {
        for (title, blocks) in menus() {
            ui.menu_button(tr_as("menu", title), |ui| {
                for (place, block) in blocks.into_iter().enumerate() {
                    if place > 0 {
                        ui.separator();
                    }
                    block.into_iter().for_each(|command| menu_item(ui, session, command));
                    match (title, place) {
                        ("File", 0) => recent_menu(ui, session, recent),
                        ("Graph", 0) => pieces_menu(ui, session),
                        ("View", 3) => {
                            ui.separator();
                            for (title, commands) in choices() {
                                ui.menu_button(tr(title), |ui| choose(ui, session, preferences, commands));
                            }
                        }
                        _ => {}
                    }
                }
            });
        }
        ui.add_space(16.0);
        for (screen, glyph, help) in [
            (Screen::Tune, icon::SLIDERS_HORIZONTAL, "Choose a look and adjust its sliders."),
            (Screen::Nodes, icon::TREE_STRUCTURE, "Open the look's graph, or build your own."),
        ] {
            let command = Command::ShowScreen(screen);
            let tab =
                ui.selectable_label(preferences.screen == screen, theme::heading(with_icon(glyph, command.label())));
            if tab.on_hover_text(tr(help)).clicked() {
                session.commands.push(command);
            }
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            right_end(ui, session, preferences, recent)
        });
    });
}

fn right_end(ui: &mut Ui, session: &mut Session, preferences: &Preferences, recent: &[PathBuf]) {
    let [.., (_, languages)] = choices();
    ui.menu_button(format!("{} {}", icon::TRANSLATE, Language::current().own_name()), |ui| {
        choose(ui, session, preferences, languages)
    });
    if preferences.screen == Screen::Nodes && ui.button(with_icon(icon::SQUARES_FOUR, "Presets")).clicked() {
        session.commands.push(Command::BrowsePresets);
    }
    let is_untouched = session.document.path.is_none() && session.document.is_saved();
    if let Some(last) = recent.first().filter(|_| is_untouched) {
        let title = message(&format!("Continue with {}", last.file_stem().unwrap_or_default().to_string_lossy()));
        let button = egui::Button::new(RichText::new(title).color(theme::ACCENT)).truncate();
        if ui.add(button).on_hover_text(last.to_string_lossy()).clicked() {
            session.commands.push(Command::OpenPath(last.clone()));
        }
    } else {
        let mark = if session.document.is_saved() { String::new() } else { format!("  •  {}", tr("Not saved")) };
        ui.add(egui::Label::new(theme::dim(session.look_title() + &mark)).truncate());
    }
}

fn choose(ui: &mut Ui, session: &mut Session, preferences: &Preferences, commands: Vec<Command>) {
    for command in commands {
        let is_chosen = match command {
            Command::SetLanguage(language) => language == preferences.language,
            Command::SetThumbnails(shape) => shape == preferences.thumbnails,
            Command::SetScrolling(scrolling) => scrolling == preferences.scrolling,
            Command::SetScale(percent) => f32::from(percent) == (100.0 * ui.ctx().zoom_factor()).round(),
            _ => false,
        };
        if ui.radio(is_chosen, command.title()).clicked() {
            session.commands.push(command);
        }
    }
}

fn recent_menu(ui: &mut Ui, session: &mut Session, recent: &[PathBuf]) {
    ui.add_enabled_ui(!recent.is_empty(), |ui| {
        ui.menu_button(tr("Open Recent"), |ui| {
            for path in recent {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                if ui.button(name).on_hover_text(path.to_string_lossy()).clicked() {
                    session.commands.push(Command::OpenPath(path.clone()));
                }
            }
        })
    });
}

/// The pieces that wire themselves in, by look. The search has the others too.
pub fn pieces_menu(ui: &mut Ui, session: &mut Session) {
    let menu = ui.menu_button(tr("Take a Piece of a Look"), |ui| {
        let pieces = PresetPiece::bundled().iter().enumerate().filter(|(_, piece)| piece.frame.piece.is_some());
        for same_look in Vec::from_iter(pieces).chunk_by(|a, b| a.1.look.title == b.1.look.title) {
            ui.menu_button(tr(&same_look[0].1.look.title), |ui| {
                for (index, piece) in same_look {
                    if ui.button(tr(piece.title())).on_hover_text(tr(&piece.frame.text)).clicked() {
                        session.commands.push(Command::AddPiece(*index));
                    }
                }
            });
        }
    });
    menu.response.on_hover_text(tr("Adds another look's rim, hair highlight or outline to this one, already wired."));
}
