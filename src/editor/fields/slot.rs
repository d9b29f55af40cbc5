//! A part's map slot, which takes an image by a click, from the list of unused ones, or from another program.

use std::path::{Path, PathBuf};

use eframe::egui::{self, Ui, vec2};

use crate::character::Character;
use crate::editor::commands::{Command, Place};
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::widgets::theme::{self, icon};
use crate::library::Slot;

struct DraggedImage(PathBuf);

/// `users` are the parts and slots that an image would fill.
pub fn button(
    ui: &mut Ui,
    session: &mut Session,
    text: impl Into<egui::WidgetText>,
    users: Vec<(String, Slot)>,
) -> egui::Response {
    let place = Place::PartMaps(users);
    let response = ui.add(egui::Button::new(text.into()).wrap().min_size(vec2(ui.available_width(), 0.0)));
    let is_dragging = egui::DragAndDrop::has_payload_of_type::<DraggedImage>(ui.ctx());
    if is_dragging || ui.input(|input| !input.raw.hovered_files.is_empty()) {
        let width = if response.contains_pointer() { 2.0 } else { 1.0 };
        ui.painter().rect_stroke(response.rect, 4.0, (width, theme::ACCENT), egui::StrokeKind::Inside);
    }
    if let Some(image) = response.dnd_release_payload::<DraggedImage>() {
        session.commands.push(Command::UseImage(place.clone(), image.0.clone()));
    } else if response.clicked() {
        session.commands.push(Command::PickImage(place.clone()));
    }
    session.slots_on_screen.push((response.interact_rect, place));
    response
}

/// The images near the model that no part has, to be dragged onto a slot.
pub fn unused_images(ui: &mut Ui, character: &Character) {
    let is_chosen = |path: &PathBuf| {
        let mut maps = character.parts.iter().flat_map(|part| part.maps.values());
        maps.any(|map| Path::new(&map.name).is_absolute() && Path::new(&map.name).file_stem() == path.file_stem())
    };
    let unused: Vec<_> = character.model.unused_images.iter().filter(|image| !is_chosen(&image.path)).collect();
    if unused.is_empty() {
        return;
    }
    ui.add_space(6.0);
    ui.label(theme::heading(tr("Unused images"))).on_hover_text(tr("Drag one onto a slot."));
    egui::ScrollArea::vertical().id_salt("unused images").max_height(130.0).show(ui, |ui| {
        for image in unused {
            let name = image.name.rsplit('/').next().unwrap_or_default();
            let label = egui::Label::new(format!("{} {name}", icon::IMAGE)).wrap().selectable(false);
            ui.dnd_drag_source(ui.id().with(&image.path), DraggedImage(image.path.clone()), |ui| ui.add(label));
        }
    });
}
