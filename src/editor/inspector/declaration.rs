//! Edits what a parameter or a group's socket is: its name, type, range and help.

use eframe::egui::Ui;

use super::{menu, text};
use crate::document::Declaration;
use crate::editor::fields::{self, number};
use crate::library::Type;
use crate::util::names;

pub enum Change {
    Rename(String),
    Redefine(Box<Declaration>),
    Remove,
}

pub fn edit(ui: &mut Ui, name: &str, declared: &Declaration, has_section: bool) -> Option<Change> {
    let mut new = declared.clone();
    let renamed = fields::row(ui, "Name", "", |ui| fields::text_on_leave(ui, "name", name)).1;
    let types = Type::DECLARABLE.into_iter().chain((declared.ty == Type::Enum).then_some(Type::Enum));
    let retyped =
        menu(ui, "Type", "", declared.ty, types.map(|ty| (ty, names::title_case(&ty.to_string())))).map(|ty| {
            new.ty = ty;
            new.value = declared.value.clone().filter(|value| new.accepts(value).is_ok());
        });
    let mut changed = retyped.is_some();
    if !matches!(new.ty, Type::Color | Type::Bool | Type::Enum | Type::Texture) {
        let mut ends = new.range.unwrap_or([0.0, 1.0]).map(|end| end as f32);
        let (_, moved) = fields::row(ui, "Range", "The slider's ends.", |ui| {
            let width = (ui.available_width() - ui.spacing().item_spacing.x) / 2.0;
            ends.iter_mut()
                .zip(["Low", "High"])
                .map(|(end, name)| number(ui, end, name, None, false, width))
                .filter(|moved| *moved)
                .count()
                > 0
        });
        if moved && ends[0] < ends[1] {
            (new.range, changed) = (Some(ends.map(|end| end.to_string().parse().unwrap_or_default())), true);
        }
    }
    if has_section {
        // Only when it is left: the parameter moves with its section.
        let section = fields::row(ui, "Section", "", |ui| fields::text_on_leave(ui, "section", &declared.section)).1;
        changed |= section.map(|section| new.section = section).is_some();
    }
    changed |= text(ui, "Help", &declared.help, 2).map(|help| new.help = help).is_some();
    let removed = ui.button("Remove").clicked();
    renamed
        .map(Change::Rename)
        .or(removed.then_some(Change::Remove))
        .or(changed.then(|| Change::Redefine(Box::new(new))))
}
