//! Paints one node: its header, its sockets, and the values in its rows.

use eframe::egui::{Align2, Color32, CornerRadius, FontId, Rect, Stroke, StrokeKind, vec2};

use super::Canvas;
use super::gestures::Gesture;
use super::hit::Hit;
use super::layout::{HEADER, NodeBox, Row};
use super::paint::{DETAIL_ZOOM, Pen};
use super::pixel_card::Reading;
use crate::compile::Problem;
use crate::editor::fields;
use crate::editor::language::{message, node_title, option_title, tr};
use crate::editor::session::Session;
use crate::editor::session::values::Field;
use crate::editor::widgets::gradient::paint_ramp;
use crate::editor::widgets::number::format_number;
use crate::editor::widgets::theme::{self, icon};
use crate::library::{Kind, Type, Value};

impl Pen<'_> {
    pub(super) fn node(&self, session: &Session, node: &NodeBox, hit: &Hit, problems: &[&Problem]) {
        let own = &session.graph()[node.index];
        let fault = problems
            .iter()
            .map(|problem| problem.is_error())
            .max()
            .map(|is_error| if is_error { theme::ERROR } else { theme::WARNING });
        let ring = fault.or(session.selection.nodes.contains(&node.index).then_some(theme::ACCENT));
        let on_screen = self.canvas.to_screen * node.rect;
        if node.is_reroute {
            self.fill(node.rect.shrink2(vec2(0.0, 4.0)), 5.0, ring.unwrap_or(theme::RAISED));
            return (0..2).for_each(|row| self.socket(session, node, row, hit));
        }
        self.fill(node.rect.translate(vec2(0.0, 3.0)).expand(1.5), 8.0, Color32::from_black_alpha(70));
        self.fill(node.rect, 7.0, theme::NODE);
        let (header, radius) = (node.rect.with_max_y(node.rect.top() + HEADER), (7.0 * self.zoom) as u8);
        let color = if own.muted { theme::RAISED } else { theme::category(&node.signature.category) };
        self.painter.rect_filled(
            self.canvas.to_screen * header,
            CornerRadius { nw: radius, ne: radius, sw: 0, se: 0 },
            color,
        );
        if let Some(ring) = ring {
            self.painter.rect_stroke(on_screen, 7.0 * self.zoom, Stroke::new(2.0, ring), StrokeKind::Outside);
        }

        let name = if own.label.is_empty() { node_title(&node.signature) } else { tr(&own.label) };
        let mark = match () {
            () if fault.is_some() => icon::WARNING,
            () if own.muted => icon::PROHIBIT,
            () if matches!(node.signature.kind, Kind::Group) => icon::STACK,
            () => "",
        };
        let title = format!("{mark} {name}");
        if self.zoom < DETAIL_ZOOM {
            // No rows are drawn from afar, so the title can run on into their room.
            let font = self.scaled(theme::bold((9.0 / self.zoom).min(27.0)));
            let title =
                self.painter.layout(title.trim_start().to_owned(), font, Color32::WHITE, on_screen.width() - 4.0);
            self.painter.galley(on_screen.min + vec2(3.0, 0.0), title, Color32::WHITE);
            return (0..node.rows.len())
                .filter(|&row| node.rows[row].wired)
                .for_each(|row| self.socket(session, node, row, hit));
        }
        let probed = session
            .probed()
            .filter(|(scope, index, _)| *scope == session.scope() && *index == node.index)
            .map(|(_, _, output)| output);
        let shows_buttons = node.has_buttons() && (hit.node() == Some(node.index) || probed.is_some());
        let room = header.shrink2(vec2(10.0, 0.0));
        self.text(
            if shows_buttons { room.with_max_x(room.right() - 38.0) } else { room },
            Align2::LEFT_CENTER,
            title.trim_start(),
            theme::bold(13.0),
            Color32::WHITE,
        );
        if shows_buttons {
            let fold = if node.has_thumbnail { icon::CARET_UP } else { icon::CARET_DOWN };
            for (button, glyph, lit) in [
                (0, fold, matches!(hit, Hit::FoldButton(_))),
                (1, icon::EYE, matches!(hit, Hit::ProbeButton(_)) || probed.is_some()),
            ] {
                self.text(
                    node.button_rect(button),
                    Align2::CENTER_CENTER,
                    glyph,
                    FontId::proportional(15.0),
                    Color32::WHITE.gamma_multiply(if lit { 1.0 } else { 0.65 }),
                );
            }
        }
        for row in 0..node.rows.len() {
            let (socket, room) = (node.socket(row), node.row_rect(row).shrink2(vec2(12.0, 0.0)));
            let is_faulty =
                !node.rows[row].is_output && problems.iter().any(|problem| problem.socket.as_ref() == Some(&socket.id));
            let (Row { is_output, wired, .. }, title) = (node.rows[row], tr(&socket.title));
            let room = self.pixel_value(session, node, row, room);
            if is_output && probed == Some(node.rows[row].socket) {
                self.label(room, Align2::RIGHT_CENTER, &format!("{} {title}", icon::EYE), theme::ACCENT);
            } else if is_output {
                self.label(room, Align2::RIGHT_CENTER, title, theme::TEXT);
            } else if wired || is_faulty {
                self.label(room, Align2::LEFT_CENTER, title, if is_faulty { theme::ERROR } else { theme::TEXT });
            } else {
                let inherited = socket.inherits && !own.values.contains_key(&socket.id);
                let is_hovered = matches!(hit, Hit::Value(end, _) if end.node == node.index && end.socket == socket.id);
                self.value(node, row, &session.field(node.index, socket), inherited, is_hovered);
            }
            self.socket(session, node, row, hit);
        }
        if node.has_thumbnail {
            self.fill(node.thumbnail_rect(), 4.0, theme::WELL);
        }
        if own.muted {
            self.fill(node.rect.with_min_y(header.bottom()), 7.0, theme::CANVAS.gamma_multiply(0.6));
        }
    }

    /// Shows what a row's wire carries at the marked pixel, and returns the room that is left for the label.
    fn pixel_value(&self, session: &Session, node: &NodeBox, row: usize, room: Rect) -> Rect {
        let Some(pixel) = self.pixel else { return room };
        let plug = node.plug(row);
        let source = if plug.is_output { Some(plug.end) } else { session.graph().source_of(&plug.end) };
        let Some(reading) = source.and_then(|source| Reading::of(pixel, session, &source)) else { return room };
        let width = if reading.ty.width() > 1 { 108.0 } else { 62.0 };
        let (pill, rest) = if plug.is_output {
            room.split_left_right_at_x(room.left() + width)
        } else {
            let (left, right) = room.split_left_right_at_x(room.right() - width);
            (right, left)
        };
        let (swatch, numbers) = pill.shrink(2.0).split_left_right_at_x(pill.left() + 18.0);
        self.fill(pill.shrink(1.0), 4.0, theme::ACCENT_FILL);
        self.fill(swatch, 3.0, reading.swatch());
        self.text(
            numbers.shrink2(vec2(2.0, 0.0)),
            Align2::CENTER_CENTER,
            &reading.text(),
            FontId::proportional(11.5),
            theme::TEXT,
        );
        rest
    }

    fn socket(&self, session: &Session, node: &NodeBox, row: usize, hit: &Hit) {
        if !node.has_socket(row) {
            return;
        }
        let is_dimmed = self.canvas.is_dimmed(session, node, row);
        let is_hovered = matches!(hit, Hit::Socket(plug) if plug.end.node == node.index && *plug == node.plug(row));
        let color = if is_dimmed { theme::RAISED } else { theme::of_type(node.rows[row].ty) };
        let (center, radius) =
            (self.canvas.to_screen * node.socket_position(row), if is_hovered { 6.5 } else { 5.0 } * self.zoom);
        self.painter.circle(center, radius, color, Stroke::new(1.5 * self.zoom, theme::CANVAS));
        if !node.rows[row].wired {
            self.painter.circle_filled(center, 0.45 * radius, theme::NODE);
        }
    }

    fn value(&self, node: &NodeBox, row: usize, field: &Field, inherited: bool, hovered: bool) {
        let (label, color) = fields::label_of(field);
        let (room, components) = (node.row_rect(row).shrink2(vec2(12.0, 0.0)), field.components());
        let well = if hovered { theme::CANVAS } else { theme::WELL };
        let label_before =
            |rect: Rect| _ = self.label(room.with_max_x(rect.left() - 3.0), Align2::LEFT_CENTER, &label, color);
        let rect = node.value_rect(row, field.ty, 0);
        let padded = rect.shrink2(vec2(6.0, 0.0));
        match (field.ty, &field.value) {
            (_, value) if value.is_none() || inherited => {
                let width = self.text(
                    room,
                    Align2::RIGHT_CENTER,
                    field.automatic_name(),
                    FontId::proportional(11.5),
                    theme::DIM,
                );
                label_before(room.with_min_x(room.right() - width));
            }
            (Type::Float | Type::Int, _) => {
                self.fill(rect, 4.0, well);
                if let Some([low, high]) = field.socket.range {
                    let share = ((f64::from(components[0]) - low) / (high - low)).clamp(0.0, 1.0) as f32;
                    self.fill(rect.with_max_x(rect.left() + share * rect.width()), 4.0, theme::FILL);
                }
                let width = self.label(padded, Align2::RIGHT_CENTER, &format_number(components[0]), theme::TEXT);
                self.label(padded.with_max_x(padded.right() - width - 4.0), Align2::LEFT_CENTER, &label, color);
            }
            (Type::Vec2 | Type::Vec3 | Type::Vec4, _) => {
                label_before(rect);
                for (component, number) in components[..field.ty.width()].iter().enumerate() {
                    let rect = node.value_rect(row, field.ty, component);
                    self.fill(rect, 4.0, well);
                    self.text(
                        rect,
                        Align2::CENTER_CENTER,
                        &format_number(*number),
                        FontId::proportional(11.0),
                        theme::TEXT,
                    );
                }
            }
            (Type::Color, _) => {
                label_before(rect);
                self.fill(rect, 4.0, theme::RAISED);
                self.fill(rect.shrink(1.0), 3.0, theme::swatch([components[0], components[1], components[2]]));
            }
            (Type::Bool, _) => {
                let tick = rect.with_min_x(rect.right() - rect.height());
                label_before(tick);
                self.fill(tick, 4.0, if components[0] != 0.0 { theme::FILL } else { well });
                self.label(
                    tick,
                    Align2::CENTER_CENTER,
                    if components[0] != 0.0 { icon::CHECK } else { "" },
                    theme::TEXT,
                );
            }
            (Type::Text, _) => {
                self.fill(rect, 4.0, well);
                self.label(
                    padded,
                    Align2::CENTER_CENTER,
                    &format!("{} {}", icon::PENCIL_SIMPLE, message(&format!("Edit {label}"))),
                    theme::TEXT,
                );
            }
            (_, Some(Value::Texture(texture))) => {
                label_before(rect);
                if !paint_ramp(self.painter, self.canvas.to_screen * rect, &texture.source) {
                    self.fill(rect, 4.0, well);
                    self.text(
                        padded,
                        Align2::CENTER_CENTER,
                        tr(&texture.label()),
                        FontId::proportional(11.5),
                        theme::TEXT,
                    );
                }
            }
            _ => {
                let option = option_title(field.socket.options.get(components[0] as usize).map_or("", |option| option));
                // A long option takes the label's room; it says more than the label does.
                let is_long = option.chars().map(|letter| if letter.is_ascii() { 1 } else { 2 }).sum::<u32>() > 14;
                if !is_long {
                    label_before(rect);
                }
                let rect = if is_long { room } else { rect };
                self.fill(rect, 4.0, well);
                self.text(
                    rect.shrink2(vec2(4.0, 0.0)),
                    Align2::CENTER_CENTER,
                    &option,
                    FontId::proportional(11.5),
                    theme::TEXT,
                );
            }
        }
    }
}

impl Canvas {
    /// Whether a socket cannot take the wire that is being dragged.
    pub fn is_dimmed(&self, session: &Session, node: &NodeBox, row: usize) -> bool {
        let Gesture::Wire(drag) = &self.gesture else { return false };
        let plug = node.plug(row);
        let (output, input) = drag.anchor.with(&plug.end);
        plug != drag.anchor
            && (plug.is_output == drag.anchor.is_output
                || drag.forbidden.contains(&node.index)
                || !session.could_connect(output, input))
    }
}
