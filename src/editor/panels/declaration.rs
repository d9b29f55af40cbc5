//! Edits what a parameter or a group's socket is: its name, type, range and help.

use eframe::egui::Ui;

use crate::document::Declaration;
use crate::editor::language::{title_of, tr};
use crate::editor::widgets::draft::text_on_leave;
use crate::editor::widgets::number::number;
use crate::editor::widgets::rows::{menu_row, row, text_row};
use crate::library::Type;

pub enum Change {
    Rename(String),
    Redefine(Box<Declaration>),
    Remove,
}

pub fn edit(ui: &mut Ui, name: &str, declared: &Declaration, has_section: bool) -> Option<Change> {
    let mut new = declared.clone();
    let renamed = row(ui, tr("Name"), "", |ui| text_on_leave(ui, "name", name)).1;
    let types = Type::DECLARABLE.into_iter().chain((declared.ty == Type::Enum).then_some(Type::Enum));
    let retyped = menu_row(ui, "Type", "", declared.ty, types.map(|ty| (ty, title_of(&ty.to_string())))).map(|ty| {
        new.ty = ty;
        new.value = declared.value.clone().filter(|value| new.accepts(value).is_ok());
    });
    let mut changed = retyped.is_some();
    if !matches!(new.ty, Type::Color | Type::Bool | Type::Enum | Type::Texture) {
        let mut ends = new.range.unwrap_or([0.0, 1.0]).map(|end| end as f32);
        let (_, moved) = row(ui, tr("Range"), "The slider's ends.", |ui| {
            let width = (ui.available_width() - ui.spacing().item_spacing.x) / 2.0;
            ends.iter_mut()
                .zip(["Low", "High"])
                .map(|(end, name)| number(ui, end, tr(name), None, false, width))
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
        let section = row(ui, tr("Section"), "", |ui| text_on_leave(ui, "section", &declared.section)).1;
        changed |= section.map(|section| new.section = section).is_some();
    }
    changed |= text_row(ui, "Help", &declared.help, 2).map(|help| new.help = help).is_some();
    let removed = ui.button(tr("Remove")).clicked();
    renamed
        .map(Change::Rename)
        .or(removed.then_some(Change::Remove))
        .or(changed.then(|| Change::Redefine(Box::new(new))))
}
