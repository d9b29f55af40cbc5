//! The Variants menu, which keeps sets of parameter values in the look under names.

use eframe::egui::{self, Ui};

use crate::editor::language::{message, tr};
use crate::editor::session::Session;
use crate::editor::widgets::rows::{icon_button, sticky_menu, with_icon};
use crate::editor::widgets::theme::{self, icon};
use crate::util::names;

pub fn menu(ui: &mut Ui, session: &mut Session) {
    sticky_menu(ui, "Variants", |ui| {
        ui.set_width(260.0);
        let current = session.look().current_variant();
        egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
            for (name, variant) in session.look().variants.clone() {
                ui.horizontal(|ui| {
                    if icon_button(ui, icon::TRASH, theme::DIM, &message(&format!("Remove the variant {name}"))) {
                        session.edit("Remove Variant", |look| look.variants.shift_remove(&name));
                    }
                    if ui.add(egui::Button::selectable(variant == current, &name).truncate()).clicked() {
                        session.edit("Use Variant", |look| look.apply_variant(&variant));
                    }
                });
            }
        });
        let id = ui.id().with("new variant");
        let mut name: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        let typed = ui.add(
            egui::TextEdit::singleline(&mut name)
                .hint_text(tr("A name for the current values"))
                .desired_width(f32::INFINITY),
        );
        let is_entered = typed.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if ui.button(with_icon(icon::PLUS, "Keep as a Variant")).clicked() || is_entered {
            let wanted = if name.trim().is_empty() { tr("Variant") } else { name.trim() };
            let free = names::unique(wanted, |name| session.look().variants.contains_key(name));
            session.edit("Add Variant", |look| look.variants.insert(free, current));
            name.clear();
        }
        ui.data_mut(|data| data.insert_temp(id, name));
        ui.separator();
        if ui.button(tr("Reset All Values")).on_hover_text(tr("Roles and parts lose their own values too.")).clicked() {
            session.edit("Reset", |look| {
                Vec::from_iter(look.parameters.keys().cloned()).iter().for_each(|name| look.reset(name));
                look.apply_variant(&Default::default());
            });
        }
    });
}
