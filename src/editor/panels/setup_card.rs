//! The card that says how a character was set up, what it lacks, and which look suits it.

use std::collections::BTreeMap;

use eframe::egui::{self, Rect, Ui};

use crate::character::Character;
use crate::document::Role;
use crate::document::presets::Preset;
use crate::editor::commands::Command;
use crate::editor::fields::{menu_item, slot};
use crate::editor::language::{message, title_of, tr};
use crate::editor::session::Session;
use crate::editor::widgets::rows::{corner_card, row};
use crate::editor::widgets::theme::{self, icon};
use crate::library::Slot;

const WIDTH: f32 = 240.0;
/// The Parts tab has the rest.
const MOST_ROWS: usize = 8;

/// Shows it in a corner of `area`, and returns whether it stays open.
pub fn show(
    context: &egui::Context,
    area: Rect,
    corner: egui::Align2,
    session: &mut Session,
    character: &Character,
    wanted: &BTreeMap<Slot, Vec<usize>>,
) -> bool {
    corner_card(context, "set-up", area, corner, |ui| {
        ui.set_width(WIDTH.min(area.width() - 44.0).max(120.0));
        let is_closed = title(ui, &character.model.name);
        suggestion(ui, session, character);
        let height = (area.height() - 160.0).max(80.0);
        egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            roles(ui, session, character);
            lacks(ui, session, character, wanted);
            slot::unused_images(ui, character);
        });
        !is_closed
    })
}

/// Returns whether the card was closed.
fn title(ui: &mut Ui, name: &str) -> bool {
    let name = |ui: &mut Ui| drop(ui.add(egui::Label::new(egui::RichText::new(name).heading()).truncate()));
    egui::Sides::new().shrink_left().truncate().show(ui, name, |ui| ui.button(tr("Done")).clicked()).1
}

fn suggestion(ui: &mut Ui, session: &mut Session, character: &Character) {
    let suggestion = character.model.suggestion();
    let read_title = || Preset::bundled(suggestion.look).look().map(|look| look.title).unwrap_or_default();
    let title =
        ui.data_mut(|data| data.get_temp_mut_or_insert_with(egui::Id::new(suggestion.look), read_title).clone());
    let title = tr(&title);
    let is_open = session.document.path.is_none() && session.name == suggestion.look;
    if is_open {
        ui.label(format!("{} {}", icon::CHECK, message(&format!("{title} suits this character"))));
    } else if ui.add(egui::Button::new(message(&format!("Use the {title} look"))).fill(theme::ACCENT_FILL)).clicked() {
        session.commands.push(Command::OpenPreset(Preset::bundled(suggestion.look)));
    }
    ui.label(theme::dim(message(&format!("Suggested because {}.", message(&suggestion.reason)))));
}

/// One menu for each role. Its parts give their reasons, and lead to the Parts tab.
fn roles(ui: &mut Ui, session: &mut Session, character: &Character) {
    ui.add_space(6.0);
    ui.label(theme::heading(tr("Parts")));
    ui.horizontal_wrapped(|ui| {
        for role in Role::ALL {
            let parts: Vec<usize> =
                (0..character.parts.len()).filter(|&index| character.parts[index].role == role).collect();
            if parts.is_empty() {
                continue;
            }
            ui.menu_button(format!("{} × {}", title_of(role.id()), parts.len()), |ui| {
                egui::ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
                    for index in parts {
                        let name = &character.model.parts[index].name;
                        let button =
                            egui::Button::new(name).right_text(theme::dim(message(character.role_reason(index).1)));
                        if ui.add(button).clicked() {
                            session.part = Some(name.clone());
                        }
                    }
                });
            });
        }
    });
    let has = |role| character.parts.iter().any(|part| part.role == role);
    if has(Role::Face) && !has(Role::Hair) {
        ui.label(theme::dim(tr(
            "No part is hair. Hair that shares a material with the face or the body is shaded as that.",
        )));
    }
    let mut maps: Vec<&str> =
        character.model.parts.iter().flat_map(|part| part.maps.values()).map(|map| &*map.name).collect();
    maps.sort_unstable();
    maps.dedup();
    ui.label(theme::dim(message(&format!("Images in use: {}", maps.len())))).on_hover_text(maps.join("\n"));
    character.model.notes.iter().for_each(|note| drop(ui.label(theme::dim(message(note)))));
}

/// One empty slot for each thing that is lacking.
fn lacks(ui: &mut Ui, session: &mut Session, character: &Character, wanted: &BTreeMap<Slot, Vec<usize>>) {
    let users =
        |parts: &[usize], slot| parts.iter().map(|&index| (character.model.parts[index].name.clone(), slot)).collect();
    let missing = character.missing.iter().map(|texture| Lack {
        label: texture.path.rsplit(['/', '\\']).next().unwrap_or_default().to_owned(),
        help: format!("{}: {}", texture.path, texture.reason),
        users: texture.users.clone(),
    });
    rows(ui, session, "Missing textures", missing.collect());
    let untextured = character.untextured_parts().into_iter().map(|index| Lack {
        label: character.model.parts[index].name.clone(),
        help: "No image was found for this part.".to_owned(),
        users: users(&[index], Slot::BaseColor),
    });
    rows(ui, session, "Parts without a texture", untextured.collect());
    let has_baked = wanted.keys().any(|slot| character.would_bake(session.look(), *slot));
    let wanted = wanted.iter().map(|(slot, parts)| Lack {
        label: title_of(slot.id()),
        help: format!("{}\n{}", tr(slot.help()), message(&format!("Lacking on {}.", character.list(parts)))),
        users: users(parts, *slot),
    });
    rows(ui, session, "Optional maps for this look", wanted.collect());
    if has_baked {
        ui.label(theme::dim(tr("Light maps and ramps are baked from the model until you give it your own.")));
        menu_item(ui, session, Command::SaveBakedMaps);
    }
}

struct Lack {
    label: String,
    help: String,
    users: Vec<(String, Slot)>,
}

fn rows(ui: &mut Ui, session: &mut Session, heading: &str, lacks: Vec<Lack>) {
    if lacks.is_empty() {
        return;
    }
    ui.add_space(6.0);
    ui.label(theme::heading(tr(heading)));
    let more = lacks.len().saturating_sub(MOST_ROWS);
    for lack in lacks.into_iter().take(MOST_ROWS) {
        row(ui, &lack.label, &lack.help, |ui| slot::button(ui, session, theme::dim(tr("Drop an image")), lack.users));
    }
    if more > 0 {
        ui.label(theme::dim(message(&format!("and {more} more, in the Parts tab of the Nodes screen"))));
    }
}
