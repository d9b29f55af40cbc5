//! The Parts tab: each material of the model, with its role, maps and own parameter values.

use std::sync::{Arc, Mutex};

use eframe::egui::{self, Ui, vec2};

use crate::character::{Character, ModelSource};
use crate::document::{Role, SmoothNormals};
use crate::editor::commands::{Command, Place};
use crate::editor::fields::{self, menu_item, slot};
use crate::editor::language::{message, title_of, tr};
use crate::editor::session::Session;
use crate::editor::session::values::Field;
use crate::editor::widgets::rows::{menu_row, row, section, with_icon};
use crate::editor::widgets::search_list::{Item, SearchList};
use crate::editor::widgets::theme::{self, icon};
use crate::library::{Slot, Value};

/// The parameters that a part can be given a value for, kept while their menu is open.
type ValueList = Arc<Mutex<SearchList<(String, Value)>>>;

pub fn show(ui: &mut Ui, session: &mut Session, character: &Character, unread: &[(String, Slot)], reveal: bool) {
    let model = &character.model;
    ui.add(egui::Label::new(egui::RichText::new(&model.name).heading()).truncate());
    ui.label(theme::dim(message(&format!("{}, {} triangles", model.format, model.triangles.len()))));
    if matches!(ModelSource::of(session.look()), ModelSource::File(_)) {
        menu_item(ui, session, Command::ShowSetup);
    }
    model.notes.iter().for_each(|note| drop(ui.label(theme::dim(message(note)))));
    for missing in &character.missing {
        ui.colored_label(theme::WARNING, format!("{} {}", icon::WARNING, missing.path))
            .on_hover_text(message(&missing.reason));
        if ui.button(tr("Relink…")).clicked() {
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
    if let Some(source) = menu_row(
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
    if ui.checkbox(&mut bakes, tr("Bake missing maps")).on_hover_text(help).changed() {
        session.edit("Change Baking", |look| look.bake_maps = bakes);
    }
    if character.bake_in(session.look()).is_some() {
        menu_item(ui, session, Command::SaveBakedMaps);
    }
    section(ui, "Parts");
    for (index, part) in model.parts.iter().enumerate() {
        let is_chosen = session.part.as_ref() == Some(&part.name);
        let button = egui::Button::selectable(is_chosen, &part.name)
            .right_text(theme::dim(title_of(character.parts[index].role.id())))
            .truncate();
        let response = ui.add(button.min_size(vec2(ui.available_width(), 0.0)));
        if response.clicked() {
            session.part = (!is_chosen).then(|| part.name.clone());
        }
        if is_chosen {
            let shown = egui::Frame::group(ui.style())
                .fill(theme::NODE)
                .show(ui, |ui| ui.push_id(index, |ui| details(ui, session, character, unread, index)));
            if reveal {
                ui.scroll_to_rect(response.rect.union(shown.response.rect), None);
            }
        }
    }
}

fn details(ui: &mut Ui, session: &mut Session, character: &Character, unread: &[(String, Slot)], index: usize) {
    let (part, dressing) = (&character.model.parts[index], &character.parts[index]);
    let own = session.look().parts.get(&part.name).cloned().unwrap_or_default();
    let roles = Role::ALL.map(|role| (role, title_of(role.id())));
    if let Some(role) =
        menu_row(ui, "Role", "Decides which graph shades the part.", own.role.unwrap_or(part.role), roles)
    {
        session.edit("Change Role", |look| {
            look.edit_part(&part.name, |own| own.role = Some(role).filter(|role| *role != part.role))
        });
    }
    ui.label(theme::dim(tr("Because {0}.").replace("{0}", &message(character.role_reason(index).1))));
    let mut outline = own.outline.unwrap_or(dressing.outline);
    if ui.checkbox(&mut outline, tr("Outline")).changed() {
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
        row(ui, title_of(slot.id()), slot.help(), |ui| {
            if own.maps.contains_key(slot.id())
                && ui.small_button(icon::X).on_hover_text(tr("Back to the model's own")).clicked()
            {
                session.edit("Clear Map", |look| match slot {
                    Slot::Paint => look.set_paint(&part.name, None),
                    _ => look.edit_part(&part.name, |own| drop(own.maps.remove(slot.id()))),
                });
            }
            if unread.contains(&(part.name.clone(), slot)) {
                ui.colored_label(theme::WARNING, icon::WARNING).on_hover_text(tr("This look does not read this map."));
            }
            let name = own
                .maps
                .get(slot.id())
                .or(dressing.maps.get(&slot).map(|map| &map.name))
                .map_or(tr("Drop an image"), |name| name.rsplit(['/', '\\']).next().unwrap_or(name));
            let button = slot::button(ui, session, name, vec![(part.name.clone(), slot)]);
            if let Some(map) = dressing.maps.get(&slot) {
                button.on_hover_text(format!("{}: {}", map.name, message(&map.reason)));
            }
        });
    }
    ui.menu_button(with_icon(icon::PLUS, "Map"), |ui| {
        let empty = Slot::ALL.into_iter().filter(|slot| !is_listed(slot));
        session.commands.extend(
            empty.filter(|slot| ui.button(title_of(slot.id())).on_hover_text(tr(slot.help())).clicked()).map(pick),
        );
    });
    slot::unused_images(ui, character);
    if dressing.role == Role::Face {
        menu_item(ui, session, Command::BakeFaceFromMasks(part.name.clone()));
        menu_item(ui, session, Command::BakeFaceFromMesh);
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
                ui.label(theme::dim(icon::CUBE))
                    .on_hover_text(tr("This value comes from the model, or from the part's role."));
            } else if ui.small_button(icon::X).on_hover_text(tr("Back to the look's value")).clicked() {
                session.edit("Clear Value", |look| look.edit_part(&part.name, |own| drop(own.parameters.remove(name))));
            }
            fields::labelled(ui, session, tr(&field.socket.title), &field);
        });
    }
    add_value_menu(ui, session, &part.name, |name| !values.contains_key(name));
}

fn add_value_menu(ui: &mut Ui, session: &mut Session, part: &str, is_offered: impl Fn(&str) -> bool) {
    let button = ui.button(with_icon(icon::PLUS, "Value"));
    let id = button.id.with("list");
    if button.clicked() {
        let offered = session.look().parameters.iter().filter(|(name, _)| is_offered(name));
        let items = offered.map(|(name, declared)| Item {
            title: title_of(name),
            detail: tr(&declared.section).to_owned(),
            dot: theme::of_type(declared.ty),
            help: tr(&declared.help).to_owned(),
            keywords: vec![name.replace('_', " ")],
            rank: 0,
            choice: (name.clone(), declared.value_or_zero()),
        });
        let list = Arc::new(Mutex::new(SearchList::new("Find a parameter", items.collect())));
        ui.data_mut(|data| data.insert_temp(id, list));
    }
    let popup =
        egui::Popup::from_toggle_button_response(&button).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| {
        let list: Option<ValueList> = ui.data(|data| data.get_temp(id));
        if let Some((name, value)) = list.and_then(|list| list.lock().ok()?.show(ui, 280.0).cloned()) {
            session.set(&Place::PartParameter(part.to_owned(), name), value);
            ui.close();
        }
    });
}
