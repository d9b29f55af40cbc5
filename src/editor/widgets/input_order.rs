//! Spreads input over frames where its order matters.
//!
//! egui takes a frame's events all at once. A click that leaves a half-typed value could then hide its box, or
//! change what the box stands for, before the value is taken. And after a slow frame, the word typed into the node
//! search would arrive together with the key that opens it, and be read as shortcuts.

use std::collections::VecDeque;

use eframe::egui::{self, Event, Id, Key, RawInput, Rect, Ui};

#[derive(Default)]
pub struct InputOrder {
    held: VecDeque<Event>,
    /// How many events the next frame gets, if that is settled.
    next: Option<usize>,
}

fn open_box_id() -> Id {
    Id::new("box that counts when it is left")
}

/// For each frame in which a box whose value counts only when it is left has the focus.
pub fn note_open_box(context: &egui::Context, rect: Rect) {
    context.data_mut(|data| data.insert_temp(open_box_id(), rect));
}

impl InputOrder {
    /// How many of the held events this frame can take together.
    fn together(&mut self, context: &egui::Context, open_box: Option<Rect>) -> usize {
        let is_typing = context.text_edit_focused();
        let (mut has_keys, mut may_move_focus) = (false, false);
        for (index, event) in self.held.iter().enumerate() {
            let leaves_box = open_box.is_some_and(|rect| match *event {
                Event::PointerButton { pos, pressed, .. } => pressed && !rect.contains(pos),
                Event::Key { key, pressed, modifiers, .. } => {
                    pressed && modifiers.command && matches!(key, Key::S | Key::O | Key::Q)
                }
                _ => false,
            });
            match *event {
                _ if leaves_box && has_keys => return index,
                _ if leaves_box => {
                    context.memory_mut(egui::Memory::stop_text_input);
                    // Alone, or a press would be taken for one where the pointer has moved to since.
                    self.next = Some(1);
                    return index;
                }
                Event::Key { pressed: true, .. } if may_move_focus => {
                    // A box takes a frame to appear, and keys from the one after.
                    self.next = Some(0);
                    return index;
                }
                Event::Key { key, pressed: true, repeat, .. } => {
                    has_keys = true;
                    may_move_focus = !repeat && (!is_typing || matches!(key, Key::Enter | Key::Escape | Key::Tab));
                }
                Event::Text(_) | Event::Paste(_) | Event::Ime(_) => has_keys = true,
                Event::PointerButton { .. } => may_move_focus = true,
                _ => {}
            }
        }
        self.held.len()
    }
}

impl egui::Plugin for InputOrder {
    fn debug_name(&self) -> &'static str {
        "input order"
    }

    fn input_hook(&mut self, context: &egui::Context, input: &mut RawInput) {
        if input.viewport_id != egui::ViewportId::ROOT {
            return;
        }
        self.held.extend(input.events.drain(..));
        let open_box = context.data(|data| data.get_temp(open_box_id()));
        context.data_mut(|data| data.remove::<Rect>(open_box_id()));
        let count = self.next.take().unwrap_or_else(|| self.together(context, open_box));
        input.events.extend(self.held.drain(..count));
    }

    fn on_end_pass(&mut self, ui: &mut Ui) {
        if !self.held.is_empty() {
            ui.ctx().request_repaint();
        }
    }
}
