//! The texture picker: one of the part's maps, an image file, a bundled image, a gradient or a curve.

use eframe::egui::{self, Popup, PopupCloseBehavior, Ui, vec2};

use super::menu_item;
use crate::editor::commands::Command;
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::session::values::Field;
use crate::editor::widgets::gradient::{curve_editor, gradient_editor, paint_ramp};
use crate::editor::widgets::rows::row;
use crate::library::{Curve, Filter, Gradient, Slot, TextureRef, TextureSource, Usage, Value, Wrap, texture};

fn current(field: &Field) -> TextureRef {
    field
        .value
        .as_ref()
        .and_then(|value| value.texture().ok())
        .map_or_else(|| TextureRef::bundled("white"), |texture| (**texture).clone())
}

pub fn button(ui: &mut Ui, session: &mut Session, field: &Field) {
    let texture = current(field);
    let response = ui.add(egui::Button::new(tr(&texture.label())).truncate().min_size(vec2(ui.available_width(), 0.0)));
    paint_ramp(ui.painter(), response.rect.shrink(1.0), &texture.source);
    // Its own open flag, since egui's would give way to the menus inside it.
    let mut open = ui.data(|data| data.get_temp(response.id)).unwrap_or(false) != response.clicked();
    let popup = Popup::from_response(&response).open(open).close_behavior(PopupCloseBehavior::IgnoreClicks);
    let menu_was_open = Popup::is_any_open(ui.ctx());
    if let Some(shown) = popup.show(|ui| editor(ui, session, field)) {
        let clicked_away = shown.response.clicked_elsewhere() && !response.clicked() && !menu_was_open;
        open = !clicked_away && !ui.input(|input| input.key_pressed(egui::Key::Escape));
    }
    ui.data_mut(|data| data.insert_temp(response.id, open));
}

pub fn editor(ui: &mut Ui, session: &mut Session, field: &Field) {
    ui.set_width(236.0);
    let before = current(field);
    let mut texture = before.clone();
    let menu = egui::ComboBox::from_id_salt("source")
        .selected_text(tr(&texture.label()))
        .width(236.0)
        .height(420.0)
        .truncate();
    if let Some(source) = menu.show_ui(ui, |ui| sources(ui, session, field)).inner.flatten() {
        texture = source.into();
    }
    match &mut texture.source {
        TextureSource::Gradient(rows) => {
            gradient_editor(ui, rows);
            menu_item(ui, session, Command::SaveRamp(rows.clone()));
        }
        TextureSource::Curve(curve) => curve_editor(ui, curve),
        _ => {
            let usages = [
                (Usage::Color, "Colour (sRGB)"),
                (Usage::Data, "Data (linear)"),
                (Usage::Ramp, "Ramp"),
                (Usage::Matcap, "Matcap"),
            ];
            choice(ui, "Read As", &mut texture.usage, &usages);
            choice(
                ui,
                "Wrap",
                &mut texture.wrap,
                &[(Wrap::Repeat, "Repeat"), (Wrap::Clamp, "Clamp"), (Wrap::Mirror, "Mirror")],
            );
            choice(ui, "Filtering", &mut texture.filter, &[(Filter::Linear, "Smooth"), (Filter::Nearest, "Pixelated")]);
        }
    }
    if texture != before {
        session.set(&field.place, Value::from(texture));
    }
}

fn sources(ui: &mut Ui, session: &mut Session, field: &Field) -> Option<TextureSource> {
    let mut chosen = None;
    menu_item(ui, session, Command::PickImage(field.place.clone()));
    let mut offer = |ui: &mut Ui, source: TextureSource, help: &str| {
        let response = ui.selectable_label(false, tr(&TextureRef::from(source.clone()).label()));
        if (if help.is_empty() { response } else { response.on_hover_text(tr(help)) }).clicked() {
            chosen = Some(source);
        }
    };
    offer(ui, TextureSource::Gradient(vec![Gradient(vec![[0.0; 4], [1.0; 4]])]), "");
    offer(ui, TextureSource::Curve(Curve(vec![[0.0; 2], [1.0; 2]])), "");
    ui.separator();
    ui.weak(tr("The part's maps"));
    Slot::ALL.into_iter().for_each(|slot| offer(ui, TextureRef::of_slot(slot).source, slot.help()));
    ui.separator();
    ui.weak(tr("Bundled"));
    texture::bundled_names().into_iter().for_each(|name| offer(ui, TextureSource::Bundled(name), ""));
    chosen
}

fn choice<T: Copy + PartialEq>(ui: &mut Ui, label: &str, value: &mut Option<T>, options: &[(T, &str)]) {
    let automatic = tr("Automatic");
    let current = options.iter().find(|(option, _)| Some(*option) == *value).map_or(automatic, |(_, name)| tr(name));
    row(ui, tr(label), "", |ui| {
        egui::ComboBox::from_id_salt(label).selected_text(current).width(ui.available_width()).show_ui(ui, |ui| {
            ui.selectable_value(value, None, automatic);
            options.iter().for_each(|(option, name)| drop(ui.selectable_value(value, Some(*option), tr(name))));
        })
    });
}
