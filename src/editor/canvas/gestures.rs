//! Turns the pointer into edits: selecting, moving, wiring, sliding values, panning and zooming.

use std::collections::HashSet;

use eframe::egui::emath::TSTransform;
use eframe::egui::{self, CursorIcon, PointerButton, Pos2, Rect, Response, Ui, Vec2, vec2};

use super::hit::Hit;
use super::paint::DETAIL_ZOOM;
use super::popups::Popup;
use super::search::Search;
use super::{Canvas, ZOOMS, layout};
use crate::document::{End, Node, NodeIndex};
use crate::editor::commands::{GraphCommand, Scrolling};
use crate::editor::session::values::Field;
use crate::editor::session::wiring::Plug;
use crate::editor::session::{Selection, Session};
use crate::editor::widgets::number::slide;
use crate::library::{Type, Value};

pub enum Gesture {
    Idle,
    Pan,
    Select {
        start: Pos2,
        kept: Selection,
    },
    /// `splice` is the wire that a lone node would be put into if it were dropped now.
    Move {
        last: Pos2,
        moved: Selection,
        splice: Option<(End, End)>,
    },
    Resize(usize),
    Wire(Box<WireDrag>),
    Slide {
        field: Box<Field>,
        component: usize,
        last: Pos2,
        shift: f32,
    },
}

pub struct WireDrag {
    pub anchor: Plug,
    /// The input that the wire was pulled off.
    pub moved_from: Option<End>,
    pub forbidden: HashSet<NodeIndex>,
    /// The socket under the pointer, and why it refuses if it does.
    pub target: Option<(End, Option<String>)>,
}

impl Canvas {
    /// Returns what is under the pointer.
    pub(super) fn interact(
        &mut self,
        ui: &Ui,
        response: &Response,
        session: &mut Session,
        scrolling: Scrolling,
    ) -> Hit {
        let (pointer, origin, modifiers, pressed) = ui.input(|input| {
            (input.pointer.latest_pos(), input.pointer.press_origin(), input.modifiers, input.pointer.any_pressed())
        });
        if ui.input(|input| input.pointer.any_released() || !input.keys_down.is_empty()) {
            self.last_release = ui.input(|input| input.time);
        }
        if response.hovered() {
            self.scroll(ui, session, scrolling);
        }
        let to_graph = self.to_screen.inverse();
        let engaged = response.hovered() || response.dragged() || response.drag_stopped();
        self.pointer = pointer.filter(|_| engaged).map(|pointer| to_graph * pointer);
        let Some(point) = self.pointer else { return Hit::Nothing };
        let hit_at =
            |canvas: &Self, session: &Session, point| Hit::at(point, canvas.to_screen.scaling, &canvas.layout, session);
        let hit = hit_at(self, session, point);
        if pressed {
            self.popup = None;
        }
        if response.drag_started() {
            let start = origin.map_or(point, |origin| to_graph * origin);
            self.gesture = match response.dragged_by(PointerButton::Primary) && !modifiers.alt {
                true => self.begin(session, hit_at(self, session, start), start, modifiers.shift || modifiers.command),
                false => Gesture::Pan,
            };
        }
        if ui.input(|input| input.key_pressed(egui::Key::Escape)) {
            self.gesture = Gesture::Idle;
        }
        if response.dragged() || response.drag_stopped() {
            self.advance(ui, response, session, point, &hit);
        }
        if response.drag_stopped() {
            self.finish(session, point, &hit);
        } else if response.double_clicked() && !matches!(hit, Hit::Value(..) | Hit::FoldButton(_) | Hit::ProbeButton(_))
        {
            self.double_click(session, &hit, point);
        } else if response.clicked() {
            if modifiers.is_none() && self.look_into_frame(session, &hit, point) {
                return hit;
            }
            self.click(session, &hit, modifiers);
        } else if response.secondary_clicked() {
            self.menu = (hit != Hit::Nothing).then(|| (hit.clone(), point));
            self.popup = (hit == Hit::Nothing).then(|| Popup::Search(Search::add(session, point, None)));
            select_unless_selected(session, &hit, false);
        }
        ui.ctx().set_cursor_icon(match (&self.gesture, &hit) {
            (Gesture::Pan, _) => CursorIcon::Grabbing,
            (Gesture::Slide { .. }, _) => CursorIcon::ResizeHorizontal,
            (Gesture::Resize(_), _) | (Gesture::Idle, Hit::FrameCorner(_)) => CursorIcon::ResizeNwSe,
            (Gesture::Idle, Hit::Socket(_)) => CursorIcon::Crosshair,
            _ => CursorIcon::Default,
        });
        hit
    }

    fn scroll(&mut self, ui: &Ui, session: &Session, scrolling: Scrolling) {
        let (scroll, pinch, pointer, now) =
            ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta(), input.pointer.hover_pos(), input.time));
        if ui.input(|input| input.events.iter().any(is_from_touchpad)) {
            self.last_touch = now;
        }
        let Some(pointer) = pointer.filter(|_| scroll != Vec2::ZERO || pinch != 1.0) else { return };
        let pans = match scrolling {
            Scrolling::Automatic => now < self.last_touch + 1.0,
            Scrolling::Zooms => false,
            Scrolling::Pans => true,
        };
        let (pan, wheel) = if pans { (scroll, 0.0) } else { (vec2(scroll.x, 0.0), scroll.y) };
        let zoom = (self.to_screen.scaling * pinch * (wheel * 0.003).exp()).clamp(ZOOMS[0], ZOOMS[1]);
        let fixed = self.to_screen.inverse() * pointer;
        self.set_view(session, TSTransform::new(pointer.to_vec2() - fixed.to_vec2() * zoom + pan, zoom));
    }

    /// From afar, a click in a frame goes there. Returns whether it did.
    fn look_into_frame(&mut self, session: &Session, hit: &Hit, point: Pos2) -> bool {
        if self.to_screen.scaling >= DETAIL_ZOOM || (hit.node().is_some() && self.to_screen.scaling >= 0.3) {
            return false;
        }
        let mut frames = session.graph().frames.iter().map(layout::frame_rect);
        let clicked = if let Hit::FrameTitle(index) = hit {
            frames.nth(*index)
        } else {
            frames.rfind(|rect| rect.with_min_y(rect.top() - 14.0 / self.to_screen.scaling).contains(point))
        };
        clicked.inspect(|rect| self.look_closely(session, *rect)).is_some()
    }

    pub(super) fn field_at(&self, session: &Session, input: &End) -> Option<Field> {
        let node = self.layout.node(input.node)?;
        Some(session.field(input.node, node.socket(node.row_of(&input.socket, false)?)))
    }

    fn begin(&self, session: &mut Session, hit: Hit, start: Pos2, adding: bool) -> Gesture {
        match &hit {
            Hit::Socket(plug) => {
                let source = session.graph().source_of(&plug.end).filter(|_| !plug.is_output);
                let moved_from = source.is_some().then(|| plug.end.clone());
                let anchor = source.map_or(plug.clone(), |end| Plug { end, is_output: true });
                return Gesture::Wire(Box::new(WireDrag {
                    forbidden: anchor.forbidden(session.graph()),
                    anchor,
                    moved_from,
                    target: None,
                }));
            }
            Hit::Value(input, component) => {
                let slides = |field: &Field| {
                    field.value.is_some()
                        && matches!(field.ty, Type::Float | Type::Int | Type::Vec2 | Type::Vec3 | Type::Vec4)
                };
                if let Some(field) = self.field_at(session, input).filter(slides) {
                    return Gesture::Slide { field: Box::new(field), component: *component, last: start, shift: 0.0 };
                }
            }
            Hit::FrameCorner(frame) => return Gesture::Resize(*frame),
            Hit::Nothing | Hit::Wire(..) => {
                return Gesture::Select {
                    start,
                    kept: if adding { session.selection.clone() } else { Selection::default() },
                };
            }
            _ => {}
        }
        select_unless_selected(session, &hit, adding);
        let mut moved = session.selection.clone();
        moved.nodes.extend(
            session.selection.frames.iter().flat_map(|&frame| self.layout.inside(&session.graph().frames[frame])),
        );
        Gesture::Move { last: start, moved, splice: None }
    }

    fn advance(&mut self, ui: &Ui, response: &Response, session: &mut Session, point: Pos2, hit: &Hit) {
        let mut pan = Vec2::ZERO;
        match &mut self.gesture {
            Gesture::Idle => {}
            Gesture::Pan => pan = response.drag_delta(),
            Gesture::Select { start, kept } => {
                let area = Rect::from_two_pos(*start, point);
                session.selection = kept.clone();
                session
                    .selection
                    .nodes
                    .extend(self.layout.nodes.iter().filter(|node| area.intersects(node.rect)).map(|node| node.index));
                let frames = session
                    .graph()
                    .frames
                    .iter()
                    .enumerate()
                    .filter(|(_, frame)| area.contains_rect(layout::frame_rect(frame)));
                let frames: Vec<usize> = frames.map(|(index, _)| index).collect();
                session.selection.frames.extend(frames);
            }
            Gesture::Move { last, moved, splice } => {
                let shift = (point - *last).round();
                *last += shift;
                if shift != Vec2::ZERO {
                    session.arrange("Move", |graph| graph.shift(&moved.nodes, &moved.frames, shift.into()));
                }
                let lone = moved.only_node().and_then(|node| self.layout.node(node));
                let under = |node: &layout::NodeBox| {
                    let mut wires = self.layout.wires.iter().filter(|wire| wire.touches(node.rect.translate(shift)));
                    wires.find(|wire| session.splice_ends(node.index, &wire.output, &wire.input).is_some())
                };
                *splice = lone.and_then(under).map(|wire| (wire.output.clone(), wire.input.clone()));
            }
            Gesture::Resize(frame) => session.arrange("Resize", |graph| {
                let rect = &mut graph.frames[*frame].rect;
                (rect[2], rect[3]) = ((point.x - rect[0]).max(120.0).round(), (point.y - rect[1]).max(50.0).round());
            }),
            Gesture::Wire(drag) => {
                let target = match hit {
                    Hit::Socket(plug) | Hit::Label(plug) if plug.is_output != drag.anchor.is_output => Some(&plug.end),
                    Hit::Value(input, _) if drag.anchor.is_output => Some(input),
                    _ => None,
                };
                if target != drag.target.as_ref().map(|(end, _)| end) {
                    drag.target = target.map(|end| {
                        let (output, input) = drag.anchor.with(end);
                        (end.clone(), session.refusal(output, input))
                    });
                }
            }
            Gesture::Slide { field, component, last, shift } => {
                *shift += (point.x - last.x) / 178.0 * if ui.input(|input| input.modifiers.shift) { 0.1 } else { 1.0 };
                if std::mem::replace(last, point).x != point.x {
                    let mut components = field.components();
                    components[*component] =
                        slide(components[*component], *shift, field.socket.range, field.ty == Type::Int);
                    session.set(&field.place, field.with_components(components));
                }
            }
        }
        if matches!(self.gesture, Gesture::Wire(_) | Gesture::Move { .. } | Gesture::Select { .. }) {
            // Dragging past the edge scrolls.
            let on_screen = self.to_screen * point;
            pan = (self.rect.clamp(on_screen) - on_screen).clamp(Vec2::splat(-60.0), Vec2::splat(60.0)) * 0.25;
        }
        if pan != Vec2::ZERO {
            self.set_view(session, TSTransform::from_translation(pan) * self.to_screen);
            ui.ctx().request_repaint();
        }
    }

    fn finish(&mut self, session: &mut Session, point: Pos2, hit: &Hit) {
        match std::mem::replace(&mut self.gesture, Gesture::Idle) {
            Gesture::Wire(drag) => match (drag.target, drag.moved_from) {
                (Some((end, _)), moved_from) if moved_from.as_ref() != Some(&end) => {
                    let (output, input) = drag.anchor.with(&end);
                    session.connect(output, input, moved_from.as_ref());
                }
                (None, Some(input)) => session.edit_graph("Remove Wire", |graph| graph.clear(&input)),
                (None, None) if hit.node().is_none() => {
                    self.popup = Some(Popup::Search(Search::add(session, point, Some(drag.anchor))))
                }
                _ => {}
            },
            Gesture::Move { moved, splice: Some((output, input)), .. } => {
                if let Some((into, out_of)) =
                    moved.only_node().and_then(|node| session.splice_ends(node, &output, &input))
                {
                    session.drag_graph("Move", |graph| {
                        graph.connect(&output, &into);
                        graph.connect(&out_of, &input);
                        super::tidy::make_room(graph, &self.layout, [output.node, into.node, input.node]);
                    });
                }
            }
            _ => {}
        }
    }

    fn click(&mut self, session: &mut Session, hit: &Hit, modifiers: egui::Modifiers) {
        match hit {
            Hit::Socket(plug) if plug.is_output => session.toggle_probe(plug.end.node, &plug.end.socket),
            Hit::ProbeButton(node) => {
                let first = self.layout.node(*node).map(|node| node.socket(0).id.clone());
                session.toggle_probe(*node, &first.unwrap_or_default());
            }
            Hit::FoldButton(node) => session.edit_graph("Fold", |graph| graph[*node].folded ^= true),
            Hit::Wire(_, input) if modifiers.alt => session.edit_graph("Remove Wire", |graph| graph.clear(input)),
            Hit::Value(input, component) => match self.field_at(session, input) {
                Some(field) if field.ty == Type::Bool && field.value.is_some() => {
                    session.set(&field.place, Value::Bool(field.components()[0] == 0.0))
                }
                field => self.popup = field.map(|field| Popup::for_value(input, *component, &field)),
            },
            _ if modifiers.shift || modifiers.command => match (hit, hit.node()) {
                (_, Some(node)) if !session.selection.nodes.remove(&node) => _ = session.selection.nodes.insert(node),
                (Hit::FrameTitle(frame), _) if !session.selection.frames.remove(frame) => {
                    _ = session.selection.frames.insert(*frame)
                }
                _ => {}
            },
            _ => {
                session.selection = Selection::default();
                select_unless_selected(session, hit, false);
            }
        }
    }

    fn double_click(&mut self, session: &mut Session, hit: &Hit, point: Pos2) {
        select_unless_selected(session, hit, false);
        match hit {
            Hit::Wire(output, input) => add_reroute(session, output, input, point),
            Hit::Nothing => self.popup = Some(Popup::Search(Search::add(session, point, None))),
            _ if session.selected_group().is_some() => session.commands.push(GraphCommand::EnterOrLeave.into()),
            _ => {}
        }
    }
}

/// A wheel turns by whole notches, and only up and down.
fn is_from_touchpad(event: &egui::Event) -> bool {
    let egui::Event::MouseWheel { unit, delta, modifiers, .. } = event else { return false };
    *unit == egui::MouseWheelUnit::Point || delta.y.fract() != 0.0 || (delta.x != 0.0 && !modifiers.shift)
}

fn select_unless_selected(session: &mut Session, hit: &Hit, adding: bool) {
    let frame = if let Hit::FrameTitle(frame) = hit { Some(*frame) } else { None };
    let selection = &mut session.selection;
    let is_new = hit.node().is_some_and(|node| !selection.nodes.contains(&node))
        || frame.is_some_and(|frame| !selection.frames.contains(&frame));
    if is_new && !adding {
        *selection = Selection::default();
    }
    selection.nodes.extend(hit.node());
    selection.frames.extend(frame);
}

pub fn add_reroute(session: &mut Session, output: &End, input: &End, at: Pos2) {
    let index = session.edit_graph("Add Reroute", |graph| {
        let dot = End::new(graph.add(Node::new("reroute", (at - vec2(18.0, 9.0)).round().into())), "value");
        graph.connect(output, &dot);
        graph.connect(&dot, input);
        dot.node
    });
    session.selection = Selection::of([index]);
}
