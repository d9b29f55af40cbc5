//! The Parts tab: each material of the model, with its role, maps and own parameter values.

use eframe::egui::{self, Ui, vec2};

use super::{menu, section};
use crate::character::{Character, ModelSource};
use crate::document::{Role, SmoothNormals};
use crate::editor::commands::{self, Command};
use crate::editor::fields::{self, Field, Place, slot};
use crate::editor::session::Session;
use crate::editor::theme::{self, icon};
use crate::library::Slot;
use crate::util::names;

pub fn show(ui: &mut Ui, session: &mut Session, character: &Character, reveal: bool) {
    let model = &character.model;
    ui.add(egui::Label::new(egui::RichText::new(&model.name).heading()).truncate());
    ui.label(theme::dim(format!("{}, {} triangles", model.format, model.triangles.len())));
    if matches!(ModelSource::of(session.look()), ModelSource::File(_)) {
        commands::item(ui, session, Command::ShowSetup);
    }
    model.notes.iter().for_each(|note| drop(ui.label(theme::dim(note))));
    for missing in &character.missing {
        ui.colored_label(theme::WARNING, format!("{} {}", icon::WARNING, missing.path)).on_hover_text(&missing.reason);
        if ui.button("Relink…").clicked() {
            session.commands.push(Command::PickImage(Place::PartMaps(missing.users.clone())));
        }
    }
    let sources = [
        (SmoothNormals::Computed, "Computed"),
        (SmoothNormals::Uv2, "Second UV Set"),
        (SmoothNormals::VertexColor, "Vertex Colour"),
        (SmoothNormals::Tangent, "Tangent"),
    ];
    let help = "Where the smoothed normals that outlines grow along come from.";
    if let Some(source) = menu(
        ui,
        "Outline Normals",
        help,
        session.look().smooth_normals,
        sources.map(|(source, name)| (source, name.to_owned())),
    ) {
        session.edit("Change Normals", |look| look.smooth_normals = source);
    }
    let mut bakes = session.look().bake_maps;
    let help = "Makes the light maps and ramps that the look reads and the model lacks.";
    if ui.checkbox(&mut bakes, "Bake missing maps").on_hover_text(help).changed() {
        session.edit("Change Baking", |look| look.bake_maps = bakes);
    }
    if character.bake_in(session.look()).is_some() {
        commands::item(ui, session, Command::SaveBakedMaps);
    }
    section(ui, "Parts");
    for (index, part) in model.parts.iter().enumerate() {
        let is_chosen = session.part.as_ref() == Some(&part.name);
        let button = egui::Button::selectable(is_chosen, &part.name)
            .right_text(theme::dim(character.parts[index].role.id()))
            .truncate();
        let response = ui.add(button.min_size(vec2(ui.available_width(), 0.0)));
        if response.clicked() {
            session.part = (!is_chosen).then(|| part.name.clone());
        }
        if is_chosen {
            let shown = egui::Frame::group(ui.style())
                .fill(theme::NODE)
                .show(ui, |ui| ui.push_id(index, |ui| details(ui, session, character, index)));
            if reveal {
                ui.scroll_to_rect(response.rect.union(shown.response.rect), None);
            }
        }
    }
}

fn details(ui: &mut Ui, session: &mut Session, character: &Character, index: usize) {
    let (part, dressing) = (&character.model.parts[index], &character.parts[index]);
    let own = session.look().parts.get(&part.name).cloned().unwrap_or_default();
    let roles = Role::ALL.map(|role| (role, names::title_case(role.id())));
    if let Some(role) = menu(ui, "Role", "Decides which graph shades the part.", own.role.unwrap_or(part.role), roles) {
        session.edit("Change Role", |look| {
            look.edit_part(&part.name, |own| own.role = Some(role).filter(|role| *role != part.role))
        });
    }
    ui.label(theme::dim(format!("Because {}.", character.role_reason(index).1)));
    let mut outline = own.outline.unwrap_or(dressing.outline);
    if ui.checkbox(&mut outline, "Outline").changed() {
        session.edit("Change Outline", |look| look.edit_part(&part.name, |own| own.outline = Some(outline)));
    }

    section(ui, "Maps");
    let pick = |slot| Command::PickImage(Place::PartMaps(vec![(part.name.clone(), slot)]));
    let is_listed = |slot: &Slot| {
        *slot == Slot::BaseColor
            || part.maps.contains_key(slot)
            || own.maps.contains_key(slot.id())
            || (dressing.role == Role::Face && dressing.maps.contains_key(slot))
    };
    for slot in Slot::ALL.into_iter().filter(is_listed) {
        fields::row(ui, names::title_case(slot.id()), slot.help(), |ui| {
            if own.maps.contains_key(slot.id())
                && ui.small_button(icon::X).on_hover_text("Back to the model's own").clicked()
            {
                session.edit("Clear Map", |look| look.edit_part(&part.name, |own| drop(own.maps.remove(slot.id()))));
            }
            let name = own
                .maps
                .get(slot.id())
                .or(dressing.maps.get(&slot).map(|map| &map.name))
                .map_or("Drop an image", |name| name.rsplit(['/', '\\']).next().unwrap_or(name));
            let button = slot::button(ui, session, name, vec![(part.name.clone(), slot)]);
            if let Some(map) = dressing.maps.get(&slot) {
                button.on_hover_text(format!("{}: {}.", map.name, map.reason));
            }
        });
    }
    ui.menu_button(format!("{} Map", icon::PLUS), |ui| {
        let empty = Slot::ALL.into_iter().filter(|slot| !is_listed(slot));
        session.commands.extend(
            empty.filter(|slot| ui.button(names::title_case(slot.id())).on_hover_text(slot.help()).clicked()).map(pick),
        );
    });
    slot::unused_images(ui, character);
    if dressing.role == Role::Face {
        commands::item(ui, session, Command::BakeFaceFromMasks(part.name.clone()));
        commands::item(ui, session, Command::BakeFaceFromMesh);
    }

    section(ui, "Own Parameter Values");
    let values = part.settings_in(session.look()).parameters;
    for (name, value) in &values {
        let Some(declared) = session.look().parameters.get(name) else { continue };
        let field = Field {
            value: Some(value.clone()),
            ..Field::declared(Place::PartParameter(part.name.clone(), name.clone()), name, declared)
        };
        ui.horizontal(|ui| {
            if !own.parameters.contains_key(name) {
                ui.label(theme::dim(icon::CUBE)).on_hover_text("This value came with the model.");
            } else if ui.small_button(icon::X).on_hover_text("Back to the look's value").clicked() {
                session.edit("Clear Value", |look| look.edit_part(&part.name, |own| drop(own.parameters.remove(name))));
            }
            fields::labelled(ui, session, &field.socket.title, &field);
        });
    }
    ui.menu_button(format!("{} Value", icon::PLUS), |ui| {
        egui::ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
            let shared = session.look().parameters.iter().filter(|(name, _)| !values.contains_key(*name));
            let picked = shared
                .filter(|(name, _)| ui.button(names::title_case(name)).clicked())
                .map(|(name, declared)| (name.clone(), declared.value_or_zero()))
                .last();
            picked
                .into_iter()
                .for_each(|(name, value)| session.set(&Place::PartParameter(part.name.clone(), name), value));
        });
    });
}
