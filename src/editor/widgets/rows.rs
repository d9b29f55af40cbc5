//! Labelled rows, and the small pieces that panels are made of. Each translates its own fixed texts.

use eframe::egui::{self, Align2, Color32, FontId, Pos2, Rect, Response, Ui, vec2};

use super::theme::{self, icon};
use crate::editor::language::{message, tr};

/// A label and, beside it, whatever `add` adds. The label is taken as it is, since it may be the artist's own word.
pub fn row<R>(
    ui: &mut Ui,
    label: impl Into<egui::WidgetText>,
    help: &str,
    add: impl FnOnce(&mut Ui) -> R,
) -> (Response, R) {
    let layout = egui::Layout::left_to_right(egui::Align::Center);
    let both = ui.horizontal(|ui| {
        let size = vec2((0.5 * ui.available_width()).floor(), ui.spacing().interact_size.y);
        let label = ui.allocate_ui_with_layout(size, layout, |ui| {
            ui.set_min_size(size);
            ui.add(egui::Label::new(label).wrap().sense(egui::Sense::CLICK))
        });
        (if help.is_empty() { label.inner } else { label.inner.on_hover_text(message(help)) }, add(ui))
    });
    both.inner
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(8.0);
    ui.label(theme::heading(tr(title)));
}

/// A labelled text box. Returns the text after each change.
pub fn text_row(ui: &mut Ui, label: &str, current: &str, lines: usize) -> Option<String> {
    let mut text = current.to_owned();
    let typed = if lines == 1 {
        let (label, typed) =
            row(ui, tr(label), "", |ui| ui.add(egui::TextEdit::singleline(&mut text).desired_width(f32::INFINITY)));
        typed.labelled_by(label.id)
    } else {
        ui.add(
            egui::TextEdit::multiline(&mut text).hint_text(tr(label)).desired_rows(lines).desired_width(f32::INFINITY),
        )
    };
    typed.changed().then_some(text)
}

/// A labelled menu. Returns what was picked, if that is new.
pub fn menu_row<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    help: &str,
    current: T,
    options: impl IntoIterator<Item = (T, String)>,
) -> Option<T> {
    let options: Vec<(T, String)> = options.into_iter().collect();
    let shown = options.iter().find(|(option, _)| *option == current).map_or("", |(_, name)| tr(name));
    let mut picked = current;
    let (label, menu) = row(ui, tr(label), help, |ui| {
        let menu = egui::ComboBox::from_id_salt(label).selected_text(shown).width(ui.available_width()).height(400.0);
        let list = |ui: &mut Ui| {
            for (option, name) in &options {
                ui.selectable_value(&mut picked, *option, tr(name));
            }
        };
        menu.wrap().show_ui(ui, list).response
    });
    menu.labelled_by(label.id);
    (picked != current).then_some(picked)
}

pub fn with_icon(glyph: &str, text: &str) -> String {
    format!("{glyph} {}", tr(text))
}

/// A button that is only an icon, and can look pressed. Returns whether it was clicked.
pub fn toggle(ui: &mut Ui, on: bool, glyph: &str, name: &str) -> bool {
    let response = ui.selectable_label(on, egui::RichText::new(glyph).size(15.0)).on_hover_text(tr(name));
    response.widget_info(|| egui::WidgetInfo::selected(egui::WidgetType::Button, true, on, tr(name)));
    response.clicked()
}

/// A narrow one for the end of a row. `name` is already translated.
pub fn icon_button(ui: &mut Ui, glyph: &str, color: Color32, name: &str) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(18.0, ui.spacing().interact_size.y), egui::Sense::CLICK);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, name));
    let color = if response.hovered() { theme::ACCENT } else { color };
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, glyph, FontId::proportional(15.0), color);
    response.on_hover_text(name).clicked()
}

/// A menu that stays open while its controls are used.
pub fn sticky_menu(ui: &mut Ui, title: &str, add: impl FnOnce(&mut Ui)) {
    use egui::containers::menu::{MenuButton, MenuConfig};
    let config = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new(format!("{} {}", tr(title), icon::CARET_DOWN)).config(config).ui(ui, add);
}

/// Takes all the room that is left, but leaves its very edge to the handles that resize the panels.
pub fn fill_panel(ui: &mut Ui) -> (Rect, Response) {
    let (id, rect) = ui.allocate_space(ui.available_size().max(vec2(16.0, 16.0)));
    (rect, ui.interact(rect.shrink(4.0), id, egui::Sense::CLICK | egui::Sense::DRAG))
}

/// A line of text over a picture.
pub fn caption(ui: &Ui, at: Pos2, anchor: Align2, text: &str) {
    let galley = ui.painter().layout_no_wrap(text.to_owned(), FontId::proportional(12.0), theme::TEXT);
    let rect = anchor.anchor_size(at, galley.size());
    ui.painter().rect_filled(rect.expand2(vec2(6.0, 3.0)), 4.0, Color32::from_black_alpha(150));
    ui.painter().galley(rect.min, galley, theme::TEXT);
}

/// A card that floats over a corner of `area`.
pub fn corner_card<R>(
    context: &egui::Context,
    name: &str,
    area: Rect,
    corner: Align2,
    add: impl FnOnce(&mut Ui) -> R,
) -> R {
    let place = egui::Area::new(egui::Id::new(name)).order(egui::Order::Middle).fade_in(false);
    let place = place.pivot(corner).fixed_pos(corner.pos_in_rect(&area.shrink(9.0)));
    place.show(context, |ui| egui::Frame::popup(ui.style()).inner_margin(10.0).show(ui, add).inner).inner
}
