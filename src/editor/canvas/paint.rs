//! Paints the grid, frames, wires and nodes, with less detail the farther out the view is.

use std::collections::HashMap;

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Align2, Color32, CornerRadius, FontId, Mesh, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, pos2, vec2,
};

use super::Canvas;
use super::gestures::{Gesture, WireDrag};
use super::hit::Hit;
use super::layout::{self, FRAME_PADDING, HEADER, NodeBox};
use crate::compile::Problem;
use crate::editor::fields::{self, Field};
use crate::editor::preview::Thumbnails;
use crate::editor::session::Session;
use crate::editor::theme::{self, icon};
use crate::library::{Kind, Type, Value};
use crate::util::names;

/// Below these zooms, rows, thumbnails and titles are too small to be worth drawing.
pub const DETAIL_ZOOM: f32 = 0.42;
pub const THUMBNAIL_ZOOM: f32 = 0.14;
const TITLE_ZOOM: f32 = 0.2;

/// A painter that takes graph units.
struct Brush<'a> {
    painter: &'a Painter,
    canvas: &'a Canvas,
    zoom: f32,
}

impl Canvas {
    pub(super) fn paint(&self, painter: &Painter, session: &Session, thumbnails: Option<&Thumbnails>, hit: &Hit) {
        let brush = Brush { painter, canvas: self, zoom: self.to_screen.scaling };
        let mut problems: HashMap<&str, Vec<&Problem>> = HashMap::new();
        for problem in session.problems().filter(|problem| problem.scope.as_ref() == Some(session.scope())) {
            problems.entry(problem.node.as_deref().unwrap_or_default()).or_default().push(problem);
        }
        let problems_of = |node| problems.get(&*session.graph()[node].id).map_or(&[][..], Vec::as_slice);
        painter.rect_filled(self.rect, 0.0, theme::CANVAS);
        brush.grid();
        brush.frames(session);
        brush.wires(session, hit, |input| {
            problems_of(input.node).iter().any(|problem| problem.socket.as_ref() == Some(&input.socket))
        });
        let visible = self.visible().expand(20.0);
        let nodes = || self.layout.nodes.iter().filter(|node| visible.intersects(node.rect));
        if brush.zoom < TITLE_ZOOM {
            let mut blocks = Mesh::default();
            for node in nodes() {
                let marked = problems_of(node.index).first().map(|_| theme::ERROR).or(session
                    .selection
                    .nodes
                    .contains(&node.index)
                    .then_some(theme::ACCENT));
                blocks.add_colored_rect(self.to_screen * node.rect, marked.unwrap_or(theme::RAISED));
                blocks.add_colored_rect(
                    self.to_screen * node.rect.with_max_y(node.rect.top() + HEADER),
                    theme::category(&node.signature.category),
                );
            }
            painter.add(blocks);
        }
        for node in nodes() {
            if brush.zoom >= TITLE_ZOOM {
                brush.node(session, node, hit, problems_of(node.index));
            }
            if let Some((texture, uv)) = thumbnails
                .filter(|_| node.has_thumbnail && brush.zoom >= THUMBNAIL_ZOOM)
                .and_then(|all| all.picture(node.index))
            {
                painter.add(
                    eframe::egui::epaint::RectShape::filled(
                        self.to_screen * node.thumbnail_rect(),
                        4.0 * brush.zoom,
                        Color32::WHITE,
                    )
                    .with_texture(texture, uv),
                );
            }
        }
        match (&self.gesture, self.pointer) {
            (Gesture::Select { start, .. }, Some(point)) => {
                painter.rect(
                    self.to_screen * Rect::from_two_pos(*start, point),
                    0.0,
                    theme::ACCENT.gamma_multiply(0.08),
                    Stroke::new(1.0, theme::ACCENT),
                    StrokeKind::Inside,
                );
            }
            (Gesture::Wire(drag), Some(point)) => brush.dragged_wire(session, drag, point),
            _ => {}
        }
    }
}

impl Brush<'_> {
    fn fill(&self, rect: Rect, radius: f32, color: Color32) {
        self.painter.rect_filled(self.canvas.to_screen * rect, radius * self.zoom, color);
    }

    /// Sizes go in half points, so that zooming does not fill the glyph atlas.
    fn scaled(&self, font: FontId) -> FontId {
        FontId::new((2.0 * font.size * self.zoom).round().max(2.0) / 2.0, font.family)
    }

    /// One line inside `rect`, cut short if need be. Returns its width.
    fn text(&self, rect: Rect, align: Align2, text: &str, font: FontId, color: Color32) -> f32 {
        let rect = self.canvas.to_screen * rect;
        let mut job = LayoutJob::simple_singleline(text.to_owned(), self.scaled(font), color);
        job.wrap = TextWrapping::truncate_at_width(rect.width().ceil());
        let galley = self.painter.layout_job(job);
        let size = galley.size();
        self.painter.galley(align.align_size_within_rect(size, rect).min, galley, color);
        size.x / self.zoom
    }

    fn label(&self, rect: Rect, align: Align2, text: &str, color: Color32) -> f32 {
        self.text(rect, align, text, FontId::proportional(12.5), color)
    }

    fn grid(&self) {
        let (rect, origin) = (self.canvas.rect, self.canvas.to_screen.translation);
        let step = 40.0 * self.zoom * 2_f32.powf((0.7 / self.zoom).log2().ceil().max(0.0));
        let lines = |from: f32, to: f32, origin: f32| {
            (0..)
                .map(move |line| from + (origin - from).rem_euclid(step) + line as f32 * step)
                .take_while(move |at| *at < to)
        };
        let mut dots = Mesh::default();
        for y in lines(rect.top(), rect.bottom(), origin.y) {
            lines(rect.left(), rect.right(), origin.x).for_each(|x| {
                dots.add_colored_rect(Rect::from_min_size(pos2(x, y).round(), Vec2::splat(1.5)), theme::LINE)
            });
        }
        self.painter.add(dots);
    }

    fn frames(&self, session: &Session) {
        for (index, frame) in session.graph().frames.iter().enumerate() {
            let rect = layout::frame_rect(frame);
            let on_screen = self.canvas.to_screen * rect;
            if !on_screen.intersects(self.canvas.rect) {
                continue;
            }
            let edge = if session.selection.frames.contains(&index) { theme::ACCENT } else { theme::LINE };
            self.painter.rect(
                on_screen,
                10.0 * self.zoom,
                theme::PANEL.gamma_multiply(0.85),
                Stroke::new(1.0, edge),
                StrokeKind::Inside,
            );
            let inner = rect.shrink2(vec2(FRAME_PADDING, 6.0));
            // From afar the title grows into the room of the text, and says what each part of the graph is for.
            let far = self.zoom < DETAIL_ZOOM;
            let size =
                if far { (12.0 / self.zoom).min(layout::frame_heading(frame, rect.width()) - 10.0) } else { 18.0 };
            self.text(
                inner.with_max_y(inner.top() + 1.45 * size),
                Align2::LEFT_CENTER,
                &frame.title,
                theme::bold(size),
                theme::TEXT,
            );
            if !far {
                let galley = self.painter.layout(
                    frame.text.clone(),
                    self.scaled(FontId::proportional(13.0)),
                    theme::DIM,
                    inner.width() * self.zoom,
                );
                self.painter.with_clip_rect(on_screen).galley(
                    self.canvas.to_screen * (inner.min + vec2(0.0, 28.0)),
                    galley,
                    theme::DIM,
                );
                let corner = on_screen.right_bottom() - Vec2::splat(4.0);
                self.painter
                    .line_segment([corner - vec2(8.0, 0.0), corner - vec2(0.0, 8.0)], Stroke::new(1.5, theme::RAISED));
            }
        }
    }

    fn wire(&self, ends: [Pos2; 2], width: f32, color: Color32) {
        let segments = (ends[0].distance(ends[1]) * self.zoom / 8.0).clamp(2.0, 32.0) as usize;
        let points = layout::curve_points(ends, segments).map(|point| self.canvas.to_screen * point);
        self.painter.add(Shape::line(points.collect(), Stroke::new((width * self.zoom).max(1.0), color)));
    }

    fn wires(&self, session: &Session, hit: &Hit, is_faulty: impl Fn(&crate::document::End) -> bool) {
        let (lifted, lit) = match (&self.canvas.gesture, hit) {
            (Gesture::Wire(drag), _) => (drag.moved_from.as_ref(), None),
            (Gesture::Move { splice, .. }, _) => (None, splice.as_ref().map(|(_, input)| input)),
            (Gesture::Idle, Hit::Wire(_, input)) => (None, Some(input)),
            _ => (None, None),
        };
        let (visible, selected) = (self.canvas.visible(), &session.selection.nodes);
        for wire in self
            .canvas
            .layout
            .wires
            .iter()
            .filter(|wire| visible.intersects(wire.bounds()) && Some(&wire.input) != lifted)
        {
            let is_selected = selected.contains(&wire.input.node) || selected.contains(&wire.output.node);
            match () {
                () if Some(&wire.input) == lit => self.wire(wire.ends, 4.0, Color32::WHITE),
                () if is_faulty(&wire.input) => self.wire(wire.ends, 3.0, theme::ERROR),
                () if is_selected => self.wire(wire.ends, 3.0, theme::of_type(wire.ty)),
                () => self.wire(wire.ends, 2.0, theme::of_type(wire.ty).gamma_multiply(0.62)),
            }
        }
    }

    fn dragged_wire(&self, session: &Session, drag: &WireDrag, pointer: Pos2) {
        let (layout, anchor) = (&self.canvas.layout, &drag.anchor);
        let Some(fixed) = layout.plug_position(anchor) else { return };
        let target = drag.target.as_ref().and_then(|(end, _)| {
            layout.plug_position(&crate::editor::wiring::Plug { end: end.clone(), is_output: !anchor.is_output })
        });
        let refusal = drag.target.as_ref().and_then(|(_, refusal)| refusal.as_ref());
        let color = refusal.map_or(theme::of_type(session.plug_type(anchor).unwrap_or_default()), |_| theme::ERROR);
        let loose = target.unwrap_or(pointer);
        self.wire(if anchor.is_output { [fixed, loose] } else { [loose, fixed] }, 3.0, color);
        if let Some(refusal) = refusal {
            let galley = self.painter.layout(refusal.clone(), FontId::proportional(13.0), theme::TEXT, 280.0);
            let limit = self.canvas.rect.max - galley.size() - Vec2::splat(12.0);
            let corner = (self.canvas.to_screen * pointer + vec2(20.0, 24.0)).min(limit);
            self.painter.rect(
                Rect::from_min_size(corner, galley.size()).expand(7.0),
                5.0,
                theme::WELL,
                Stroke::new(1.0, theme::ERROR),
                StrokeKind::Inside,
            );
            self.painter.galley(corner, galley, theme::TEXT);
        }
    }

    fn node(&self, session: &Session, node: &NodeBox, hit: &Hit, problems: &[&Problem]) {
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

        let name = if own.label.is_empty() { &node.signature.title } else { &own.label };
        let mark = match () {
            () if fault.is_some() => icon::WARNING,
            () if own.muted => icon::PROHIBIT,
            () if matches!(node.signature.kind, Kind::Group) => icon::STACK,
            () => "",
        };
        let title = format!("{mark} {name}");
        if self.zoom < DETAIL_ZOOM {
            self.text(
                header.shrink2(vec2(8.0, 0.0)),
                Align2::LEFT_CENTER,
                title.trim_start(),
                theme::bold((9.0 / self.zoom).min(27.0)),
                Color32::WHITE,
            );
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
            match node.rows[row] {
                output if output.is_output && probed == Some(output.socket) => drop(self.label(
                    room,
                    Align2::RIGHT_CENTER,
                    &format!("{} {}", icon::EYE, socket.title),
                    theme::ACCENT,
                )),
                output if output.is_output => drop(self.label(room, Align2::RIGHT_CENTER, &socket.title, theme::TEXT)),
                input if input.wired || is_faulty => drop(self.label(
                    room,
                    Align2::LEFT_CENTER,
                    &socket.title,
                    if is_faulty { theme::ERROR } else { theme::TEXT },
                )),
                _ => {
                    let field = session.field(node.index, socket);
                    let inherited = socket.inherits && !own.values.contains_key(&socket.id);
                    self.value(
                        node,
                        row,
                        &field,
                        inherited,
                        matches!(hit, Hit::Value(end, _) if end.node == node.index && end.socket == socket.id),
                    );
                }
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
                let width =
                    self.label(padded, Align2::RIGHT_CENTER, &fields::format_number(components[0]), theme::TEXT);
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
                        &fields::format_number(*number),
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
                    &format!("{} Edit {label}", icon::PENCIL_SIMPLE),
                    theme::TEXT,
                );
            }
            (_, Some(Value::Texture(texture))) => {
                label_before(rect);
                if !fields::paint_ramp(self.painter, self.canvas.to_screen * rect, &texture.source) {
                    self.fill(rect, 4.0, well);
                    self.text(padded, Align2::CENTER_CENTER, &texture.label(), FontId::proportional(11.5), theme::TEXT);
                }
            }
            _ => {
                let option =
                    names::title_case(field.socket.options.get(components[0] as usize).map_or("", |option| option));
                // A long option takes the label's room; it says more than the label does.
                let rect = if option.len() > 12 { room } else { rect };
                label_before(rect);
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
