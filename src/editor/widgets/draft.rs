//! Text that is being typed, and counts only when its box is left.

use eframe::egui::{self, Id, Key, Response, Ui};

use super::input_order;
use super::number::select_all;

/// What was kept in the last frame. Anything older belongs to a box that Escape took away.
pub fn take(ui: &Ui, id: Id) -> Option<String> {
    let (text, frame) = ui.data_mut(|data| data.remove_temp::<(String, u64)>(id))?;
    (frame + 1 >= ui.ctx().cumulative_frame_nr()).then_some(text)
}

pub fn keep(ui: &Ui, id: Id, text: String, place: &Response) {
    let frame = ui.ctx().cumulative_frame_nr();
    ui.data_mut(|data| data.insert_temp(id, (text, frame)));
    input_order::note_open_box(ui.ctx(), place.rect);
}

/// A text box whose change counts only when it is left, as a rename should.
pub fn text_on_leave(ui: &mut Ui, salt: impl std::hash::Hash + std::fmt::Debug, current: &str) -> Option<String> {
    let id = ui.make_persistent_id(salt);
    let so_far = take(ui, id);
    let mut text = so_far.clone().unwrap_or_else(|| current.to_owned());
    let response = ui.add(egui::TextEdit::singleline(&mut text).id(id.with("box")).desired_width(f32::INFINITY));
    if !response.has_focus() {
        let counts = so_far.is_some() && !ui.input(|input| input.key_pressed(Key::Escape));
        return Some(text.trim().to_owned()).filter(|text| counts && text != current);
    }
    // The first click selects it all, but only once the button is up: until then the pointer places the caret.
    if so_far.is_none() {
        ui.data_mut(|data| data.insert_temp(id, true));
    }
    if response.clicked() && ui.data_mut(|data| data.remove_temp::<bool>(id)).is_some() {
        select_all(ui.ctx(), response.id);
    }
    keep(ui, id, text, &response);
    None
}
