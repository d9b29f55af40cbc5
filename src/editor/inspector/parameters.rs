//! The Parameters tab: the look's named values, in their sections.

use eframe::egui::{self, Ui};
use indexmap::IndexMap;

use super::declaration::{self, Change};
use crate::document::Declaration;
use crate::editor::fields::{self, Field, Place};
use crate::editor::session::Session;
use crate::editor::theme::{self, icon};
use crate::library::{Type, Value};
use crate::util::names;

/// With more parameters than this, sections start closed and can be searched.
const FEW: usize = 20;

pub fn show(ui: &mut Ui, session: &mut Session, filter: &mut String) {
    let is_long = session.look().parameters.len() > FEW;
    if is_long {
        ui.add(
            egui::TextEdit::singleline(filter)
                .hint_text(format!("{} Find a parameter", icon::MAGNIFYING_GLASS))
                .desired_width(f32::INFINITY),
        );
    } else {
        filter.clear();
    }
    let words = filter.to_lowercase().replace("colour", "color");
    let mut sections: IndexMap<String, Vec<String>> = IndexMap::new();
    for (name, declared) in &session.look().parameters {
        let text = format!("{} {name}", declared.section).to_lowercase().replace("colour", "color");
        if words.split_whitespace().all(|word| text.contains(word)) {
            sections.entry(declared.section.clone()).or_default().push(name.clone());
        }
    }
    if session.look().parameters.is_empty() {
        ui.label(theme::dim("Parameters are the values that you and your players can adjust without opening a graph. Right-click any input on a node to promote it."));
    }
    let moved = ui.data_mut(|data| data.remove_temp::<String>(moved_id()));
    for (place, (title, members)) in sections.iter().enumerate() {
        let header = egui::CollapsingHeader::new(theme::heading(if title.is_empty() { "General" } else { title }));
        let is_wanted = !words.is_empty() || moved.as_ref().is_some_and(|name| members.contains(name));
        let header = header.default_open(!is_long || place < 2).open(is_wanted.then_some(true));
        header.show_unindented(ui, |ui| members.iter().for_each(|name| parameter(ui, session, name)));
    }
    ui.add_space(8.0);
    ui.menu_button(format!("{} Parameter", icon::PLUS), |ui| {
        if let Some(ty) =
            Type::DECLARABLE.into_iter().filter(|ty| ui.button(names::title_case(&ty.to_string())).clicked()).last()
        {
            let declaration = Declaration {
                ty,
                value: Some(Value::zero(ty, &[])),
                range: (ty == Type::Float).then_some([0.0, 1.0]),
                ..Declaration::default()
            };
            let name = session.edit("Add Parameter", |look| look.add_parameter(&ty.to_string(), declaration));
            ui.data_mut(|data| [editing_id(), moved_id()].map(|id| data.insert_temp(id, name.clone())));
        }
    });
}

fn editing_id() -> egui::Id {
    egui::Id::new("parameter being defined")
}

fn moved_id() -> egui::Id {
    egui::Id::new("parameter whose section must open")
}

fn parameter(ui: &mut Ui, session: &mut Session, name: &str) {
    let Some(declared) = session.look().parameters.get(name).cloned() else { return };
    let field = Field::declared(Place::Parameter(name.to_owned()), name, &declared);
    // Under the heading "Rim", "Rim Width" needs only its second word.
    let title = field.socket.title.strip_prefix(&format!("{} ", declared.section)).unwrap_or(&field.socket.title);
    let label = fields::labelled(ui, session, title, &field).on_hover_text("Click the name to rename or redefine it.");
    let was_open = ui.data(|data| data.get_temp::<String>(editing_id())).as_deref() == Some(name);
    if label.clicked() {
        ui.data_mut(|data| data.insert_temp(editing_id(), if was_open { "" } else { name }.to_owned()));
    }
    if !was_open {
        return;
    }
    let frame = egui::Frame::group(ui.style()).fill(theme::NODE);
    match frame.show(ui, |ui| ui.push_id(editing_id(), |ui| declaration::edit(ui, name, &declared, true)).inner).inner {
        Some(Change::Rename(new)) if session.look().parameters.contains_key(&new) => {
            session.refuse(format!("There is already a parameter `{new}`. Choose another name."))
        }
        Some(Change::Rename(new)) => {
            session.edit("Rename", |look| look.rename_parameter(name, &new));
            ui.data_mut(|data| data.insert_temp(editing_id(), new));
        }
        Some(Change::Remove) => session.edit("Remove Parameter", |look| look.remove_parameter(name)),
        Some(Change::Redefine(new)) => {
            ui.data_mut(|data| data.insert_temp(moved_id(), name.to_owned()));
            session.drag("Redefine", |look| look.redefine_parameter(name, *new));
        }
        None => {}
    }
}
