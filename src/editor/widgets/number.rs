//! A number: drag it sideways, or click and type.

use eframe::egui::{self, Align2, CursorIcon, FontId, Key, Sense, Ui, vec2};

use unicode_normalization::UnicodeNormalization;

use super::{draft, theme};

pub fn format_number(number: f32) -> String {
    let decimals = (2 - number.abs().max(1e-9).log10().floor() as i32).clamp(1, 5) as usize;
    let text = format!("{number:.decimals$}");
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".to_owned(),
        trimmed => trimmed.to_owned(),
    }
}

/// Takes a decimal comma too, and the full-width digits and stops of an input method.
pub fn parse_number(text: &str) -> Option<f32> {
    let text: String = text.trim().nfkc().collect();
    text.replace([',', '。'], ".").replace('ー', "-").parse().ok().filter(|number: &f32| number.abs() < 1e30)
}

/// The value after a drag of `shift` slider widths from `start`. A start outside the range widens it.
pub fn slide(start: f32, shift: f32, range: Option<[f64; 2]>, whole: bool) -> f32 {
    let span = range.map_or(start.abs().max(if whole { 10.0 } else { 1.0 }), |[low, high]| (high - low) as f32);
    let steps_a_unit = if whole { 1.0 } else { 10_f64.powf(3.0 - f64::from(span).log10().ceil()) };
    let value = ((f64::from(start + shift * span) * steps_a_unit).round() / steps_a_unit) as f32;
    range.map_or(value, |[low, high]| value.max(start.min(low as f32)).min(start.max(high as f32)))
}

/// Which way Tab was pressed in a number's box.
#[derive(Clone, Copy, PartialEq)]
pub enum TabKey {
    Next,
    Previous,
}

impl TabKey {
    /// Takes the key from egui, which would move the focus to a button.
    pub fn take(ui: &Ui) -> Option<Self> {
        let pressed = |modifiers| ui.input_mut(|input| input.consume_key(modifiers, Key::Tab));
        let key = if pressed(egui::Modifiers::SHIFT) {
            Self::Previous
        } else if pressed(egui::Modifiers::NONE) {
            Self::Next
        } else {
            return None;
        };
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        ui.memory_mut(egui::Memory::stop_text_input);
        Some(key)
    }
}

/// What the numbers of one frame tell each other, in the order in which they are drawn.
#[derive(Clone, Copy, Default)]
struct TabOrder {
    frame: u64,
    previous: Option<egui::Id>,
    opens_next: bool,
}

impl TabOrder {
    fn replace(ui: &Ui, previous: egui::Id, opens_next: bool) -> Self {
        let (id, frame) = (ui.layer_id().id.with("tab order"), ui.ctx().cumulative_frame_nr());
        let before = ui.data(|data| data.get_temp::<Self>(id)).filter(|order| order.frame == frame);
        ui.data_mut(|data| data.insert_temp(id, Self { frame, previous: Some(previous), opens_next }));
        before.unwrap_or_default()
    }
}

fn ask_to_open(ui: &Ui, number: egui::Id) {
    ui.data_mut(|data| data.insert_temp(number.with("opens"), true));
    ui.ctx().request_repaint();
}

/// Returns whether the value changed.
pub fn number(ui: &mut Ui, value: &mut f32, name: &str, range: Option<[f64; 2]>, whole: bool, width: f32) -> bool {
    let (rect, response) =
        ui.allocate_exact_size(vec2(width, ui.spacing().interact_size.y), Sense::CLICK | Sense::DRAG);
    let (id, before) = (response.id, *value);
    response.widget_info(|| egui::WidgetInfo::slider(true, before.into(), name));
    let order = TabOrder::replace(ui, id, false);
    if order.opens_next {
        ask_to_open(ui, id);
    }
    if let Some(mut text) = draft::take(ui, id) {
        match (TabKey::take(ui), order.previous) {
            (Some(TabKey::Next), _) => _ = TabOrder::replace(ui, id, true),
            (Some(TabKey::Previous), Some(previous)) => ask_to_open(ui, previous),
            _ => {}
        }
        let typed = ui.place(rect, egui::TextEdit::singleline(&mut text).id(id.with("typing")));
        // Only a box that exists may have the focus, so it is given here and not with the click.
        if ui.data_mut(|data| data.remove_temp::<bool>(id)).is_some() {
            typed.request_focus();
            select_all(ui.ctx(), typed.id);
        }
        if typed.has_focus() {
            draft::keep(ui, id, text, &typed);
            return false;
        }
        let number = parse_number(&text).filter(|_| !ui.input(|input| input.key_pressed(Key::Escape)));
        *value = number.map_or(before, |number| if whole { number.round() } else { number });
        return *value != before;
    }
    let is_tabbed_to = ui.data_mut(|data| data.remove_temp::<bool>(id.with("opens"))).is_some();
    if is_tabbed_to {
        response.scroll_to_me(None);
        ui.ctx().request_repaint();
    }
    if response.clicked() || is_tabbed_to {
        draft::keep(ui, id, value.to_string(), &response);
        ui.data_mut(|data| data.insert_temp(id, true));
    }
    if response.dragged() {
        let (start, shift) = ui
            .data(|data| data.get_temp::<(f32, f32)>(id))
            .filter(|_| !response.drag_started())
            .unwrap_or((before, 0.0));
        let shift = shift
            + response.drag_delta().x / width.max(120.0)
                * if ui.input(|input| input.modifiers.shift) { 0.1 } else { 1.0 };
        ui.data_mut(|data| data.insert_temp(id, (start, shift)));
        *value = slide(start, shift, range, whole);
    }
    ui.painter().rect_filled(rect, 4.0, if response.hovered() { theme::CANVAS } else { theme::WELL });
    if let Some([low, high]) = range {
        let share = ((f64::from(*value) - low) / (high - low)).clamp(0.0, 1.0) as f32;
        ui.painter().rect_filled(rect.with_max_x(rect.left() + share * width), 4.0, theme::FILL);
    }
    ui.painter().text(
        rect.center(),
        Align2::CENTER_CENTER,
        format_number(*value),
        FontId::proportional(12.5),
        theme::TEXT,
    );
    response.on_hover_cursor(CursorIcon::ResizeHorizontal);
    *value != before
}

/// Selects all the text of a box. It lasts only if the box has the focus when it is next drawn.
pub fn select_all(context: &egui::Context, id: egui::Id) {
    let mut state = egui::text_edit::TextEditState::default();
    state.cursor.set_char_range(Some(egui::text::CCursorRange::two(
        egui::text::CCursor::new(0),
        egui::text::CCursor::new(usize::from(u16::MAX)),
    )));
    state.store(context, id);
}
