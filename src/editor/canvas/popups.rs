//! What opens over the canvas: value editors, context menus and tooltips.

use eframe::egui::{self, Id, Key, Rect, Response, Ui};

use super::Canvas;
use super::gestures::{self, Gesture};
use super::hit::Hit;
use super::search::Search;
use crate::document::End;
use crate::editor::commands::GraphCommand;
use crate::editor::fields::{self, menu_item};
use crate::editor::language::{node_help, node_title, title_of, tr};
use crate::editor::session::Session;
use crate::editor::session::values::Field;
use crate::editor::widgets::number::{TabKey, parse_number, select_all};
use crate::editor::widgets::{input_order, theme};
use crate::library::Type;

pub enum Popup {
    Search(Search),
    Number(Typing),
    Editor(End),
}

/// A number being typed in place.
pub struct Typing {
    input: End,
    component: usize,
    text: String,
    /// Until the box has been drawn once. The click that opens it lands outside it, and would take the focus away.
    is_new: bool,
}

fn number_id() -> Id {
    Id::new("canvas number")
}

impl Popup {
    pub fn for_value(input: &End, component: usize, field: &Field) -> Self {
        if field.value.is_none() || !matches!(field.ty, Type::Float | Type::Int | Type::Vec2 | Type::Vec3 | Type::Vec4)
        {
            return Self::Editor(input.clone());
        }
        Self::Number(Typing {
            input: input.clone(),
            component,
            text: field.components()[component].to_string(),
            is_new: true,
        })
    }
}

/// A panel that floats at `corner`, moved as needed to stay in the window.
pub fn floating<R>(
    ui: &Ui,
    name: impl std::hash::Hash + std::fmt::Debug,
    corner: egui::Pos2,
    add: impl FnOnce(&mut Ui) -> R,
) -> R {
    let area =
        egui::Area::new(Id::new(name)).order(egui::Order::Middle).fixed_pos(corner).constrain(true).fade_in(false);
    area.show(ui.ctx(), |ui| egui::Frame::popup(ui.style()).inner_margin(8.0).show(ui, add).inner).inner
}

impl Canvas {
    fn value_on_screen(&self, input: &End, ty: Type, component: usize) -> Option<Rect> {
        let node = self.layout.node(input.node)?;
        Some(self.to_screen * node.value_rect(node.row_of(&input.socket, false)?, ty, component))
    }

    pub(super) fn show_popup(&mut self, ui: &mut Ui, session: &mut Session) {
        let Some(mut popup) = self.popup.take().filter(|_| !ui.input(|input| input.key_pressed(Key::Escape))) else {
            return;
        };
        let stays = match &mut popup {
            Popup::Search(search) => search.show(ui, self, session),
            Popup::Number(typing) => self.type_number(ui, session, typing).is_some(),
            Popup::Editor(input) => self
                .field_at(session, input)
                .zip(self.value_on_screen(input, Type::Float, 0))
                .is_some_and(|(field, rect)| {
                    !floating(ui, ("value", &field.place), rect.left_bottom() + egui::vec2(0.0, 4.0), |ui| {
                        ui.set_width(if field.ty == Type::Text { 460.0 } else { 180.0 });
                        fields::full(ui, session, &field)
                    })
                }),
        };
        let pressed_another_panel = ui
            .input(|input| input.pointer.interact_pos().filter(|_| input.pointer.any_pressed()))
            .is_some_and(|origin| {
                !self.rect.contains(origin)
                    && ui.ctx().layer_id_at(origin).is_none_or(|layer| layer.order == egui::Order::Background)
            });
        self.popup = (stays && !pressed_another_panel).then_some(popup);
    }

    /// None once the typing is over.
    fn type_number(&self, ui: &mut Ui, session: &mut Session, typing: &mut Typing) -> Option<()> {
        let field = self.field_at(session, &typing.input)?;
        let rect = self.value_on_screen(&typing.input, field.ty, typing.component)?;
        let area =
            egui::Area::new(number_id().with("area")).order(egui::Order::Middle).fixed_pos(rect.min).fade_in(false);
        let edit = egui::TextEdit::singleline(&mut typing.text).id(number_id()).desired_width(rect.width().max(64.0));
        let tab = TabKey::take(ui);
        let typed = area.show(ui.ctx(), |ui| ui.add(edit)).inner;
        if let Some(tab) = tab {
            self.take_number(session, typing);
            *typing = self.number_after(session, typing, tab)?;
            ui.ctx().request_repaint();
        } else if typing.is_new {
            typing.is_new = ui.ctx().will_discard() || !typed.enabled();
            typed.request_focus();
            select_all(ui.ctx(), number_id());
            ui.ctx().request_repaint();
        } else if !typed.has_focus() {
            self.take_number(session, typing);
            return None;
        }
        input_order::note_open_box(ui.ctx(), typed.rect);
        Some(())
    }

    /// The node's next number, or the one before, going round at the ends.
    fn number_after(&self, session: &Session, typing: &Typing, tab: TabKey) -> Option<Typing> {
        let (node, mut numbers) = (self.layout.node(typing.input.node)?, Vec::new());
        for row in (0..node.rows.len()).filter(|&row| !node.rows[row].is_output && !node.rows[row].wired) {
            let field = session.field(node.index, node.socket(row));
            for component in 0..field.ty.width() {
                if let Popup::Number(number) = Popup::for_value(&node.plug(row).end, component, &field) {
                    numbers.push(number);
                }
            }
        }
        let own =
            numbers.iter().position(|number| number.input == typing.input && number.component == typing.component)?;
        let step = if tab == TabKey::Next { 1 } else { numbers.len() - 1 };
        Some(numbers.swap_remove((own + step) % numbers.len()))
    }

    fn take_number(&self, session: &mut Session, Typing { input, component, text, .. }: &Typing) {
        let Some(field) = self.field_at(session, input) else { return };
        let mut components = field.components();
        match parse_number(text) {
            Some(number) if number != components[*component] => {
                components[*component] = if field.ty == Type::Int { number.round() } else { number };
                session.set(&field.place, field.with_components(components));
            }
            None if !text.trim().is_empty() => {
                session.refuse(format!("`{text}` is not a number, so {} is as it was.", tr(&field.socket.title)))
            }
            _ => {}
        }
    }

    pub(super) fn context_menu(&mut self, response: &Response, session: &mut Session) {
        let Some((hit, point)) = self.menu.clone() else { return };
        let shown = response.context_menu(|ui| {
            let input = match &hit {
                Hit::Value(input, _) => Some(input),
                Hit::Socket(plug) | Hit::Label(plug) if !plug.is_output => Some(&plug.end),
                _ => None,
            };
            let socket = input.and_then(|input| {
                let node = self.layout.node(input.node)?;
                Some((input, node.socket(node.row_of(&input.socket, false)?)))
            });
            match (&hit, socket) {
                (_, Some((input, socket))) => fields::input_menu(ui, session, input, socket),
                (Hit::Wire(output, input), _) => {
                    if ui.button(tr("Add Reroute")).clicked() {
                        gestures::add_reroute(session, output, input, point);
                    }
                    if ui.button(tr("Remove Wire")).clicked() {
                        session.edit_graph("Remove Wire", |graph| graph.clear(input));
                    }
                }
                _ => {
                    use GraphCommand::*;
                    [Copy, Duplicate, Delete, Dissolve].into_iter().for_each(|command| menu_item(ui, session, command));
                    ui.separator();
                    [Mute, Fold, AddFrame, Group, Ungroup, EnterOrLeave]
                        .into_iter()
                        .for_each(|command| menu_item(ui, session, command));
                }
            }
        });
        if shown.is_none() {
            self.menu = None;
        }
    }

    /// The tooltip for what is under the pointer.
    pub(super) fn explain(&self, response: &Response, session: &Session, hit: &Hit) {
        let at_rest = matches!(self.gesture, Gesture::Idle) && self.popup.is_none() && self.menu.is_none();
        let Some(node) = hit.node().and_then(|index| self.layout.node(index)).filter(|_| at_rest) else { return };
        let row = match hit {
            Hit::Socket(plug) | Hit::Label(plug) => node.row_of(&plug.end.socket, plug.is_output),
            Hit::Value(input, _) => node.row_of(&input.socket, false),
            _ => None,
        };
        let (title, help) = match (hit, row) {
            (Hit::ProbeButton(_), _) => {
                (tr("Show on the character").to_owned(), tr("A click on any output's dot does the same."))
            }
            (Hit::FoldButton(_), _) => (tr("Fold or unfold the thumbnail").to_owned(), ""),
            (_, Some(row)) => {
                let socket = node.socket(row);
                (format!("{} ({})", tr(&socket.title), title_of(&node.rows[row].ty.to_string())), tr(&socket.help))
            }
            _ => (node_title(&node.signature).to_owned(), node_help(&node.signature)),
        };
        let id = &session.graph()[node.index].id;
        // Only for a pointer that has come to rest since the last click or drop, or help would cover the work.
        const DELAY: f32 = 0.7;
        let (rested, released) =
            response.ctx.input(|input| (input.pointer.time_since_last_movement(), input.time - self.last_release));
        if f64::from(rested) + 0.3 > released
            || (hit == &Hit::Node(node.index) && session.selection.nodes.contains(&node.index))
        {
            return;
        }
        if rested < DELAY {
            return response.ctx.request_repaint_after_secs(DELAY - rested);
        }
        egui::Tooltip::for_widget(response).at_pointer().gap(14.0).show(|ui| {
            ui.set_max_width(320.0);
            ui.label(theme::heading(title));
            if !help.is_empty() {
                ui.label(help);
            }
            for problem in session
                .problems()
                .filter(|problem| problem.scope.as_ref() == Some(session.scope()) && problem.node.as_ref() == Some(id))
            {
                ui.colored_label(
                    if problem.is_error() { theme::ERROR } else { theme::WARNING },
                    session.explain(problem),
                );
            }
        });
    }
}
