//! Paints the grid, the frames and the wires, with less detail the farther out the view is.

use std::collections::HashMap;

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{Align2, Color32, FontId, Mesh, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, pos2, vec2};

use super::gestures::{Gesture, WireDrag};
use super::hit::Hit;
use super::layout::{self, FRAME_PADDING, HEADER};
use super::{Canvas, NodeResults};
use crate::compile::Problem;
use crate::editor::language::tr;
use crate::editor::preview::PixelValues;
use crate::editor::session::Session;
use crate::editor::session::wiring::Plug;
use crate::editor::widgets::theme;

/// Below these zooms, rows, thumbnails and titles are too small to be worth drawing.
pub const DETAIL_ZOOM: f32 = 0.42;
pub const THUMBNAIL_ZOOM: f32 = 0.2;
const TITLE_ZOOM: f32 = 0.2;

/// A painter that takes graph units.
pub(super) struct Pen<'a> {
    pub painter: &'a Painter,
    pub canvas: &'a Canvas,
    pub pixel: Option<&'a PixelValues>,
    pub zoom: f32,
}

impl Canvas {
    pub(super) fn paint(&self, painter: &Painter, session: &Session, results: NodeResults, hit: &Hit) {
        let pen = Pen { painter, canvas: self, pixel: results.pixel, zoom: self.to_screen.scaling };
        let mut problems: HashMap<&str, Vec<&Problem>> = HashMap::new();
        for problem in session.problems().filter(|problem| problem.scope.as_ref() == Some(session.scope())) {
            problems.entry(problem.node.as_deref().unwrap_or_default()).or_default().push(problem);
        }
        let problems_of = |node| problems.get(&*session.graph()[node].id).map_or(&[][..], Vec::as_slice);
        painter.rect_filled(self.rect, 0.0, theme::CANVAS);
        pen.grid();
        pen.frames(session);
        pen.wires(session, hit, |input| {
            problems_of(input.node).iter().any(|problem| problem.socket.as_ref() == Some(&input.socket))
        });
        let visible = self.visible().expand(20.0);
        let nodes = || self.layout.nodes.iter().filter(|node| visible.intersects(node.rect));
        if pen.zoom < TITLE_ZOOM {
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
            if pen.zoom >= TITLE_ZOOM {
                pen.node(session, node, hit, problems_of(node.index));
            }
            if let Some((texture, uv)) = results
                .thumbnails
                .filter(|_| node.has_thumbnail && pen.zoom >= THUMBNAIL_ZOOM)
                .and_then(|all| all.picture(node.index))
            {
                painter.add(
                    eframe::egui::epaint::RectShape::filled(
                        self.to_screen * node.thumbnail_rect(),
                        4.0 * pen.zoom,
                        Color32::WHITE,
                    )
                    .with_texture(texture, uv),
                );
            }
        }
        if pen.zoom < DETAIL_ZOOM {
            pen.frame_titles(session);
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
            (Gesture::Wire(drag), Some(point)) => pen.dragged_wire(session, drag, point),
            _ => {}
        }
    }
}

impl Pen<'_> {
    pub(super) fn fill(&self, rect: Rect, radius: f32, color: Color32) {
        self.painter.rect_filled(self.canvas.to_screen * rect, radius * self.zoom, color);
    }

    /// Sizes go in half points, so that zooming does not fill the glyph atlas.
    pub(super) fn scaled(&self, font: FontId) -> FontId {
        FontId::new((2.0 * font.size * self.zoom).round().max(2.0) / 2.0, font.family)
    }

    /// One line inside `rect`, in smaller letters or cut short if need be. Returns its width.
    pub(super) fn text(&self, rect: Rect, align: Align2, text: &str, font: FontId, color: Color32) -> f32 {
        let rect = self.canvas.to_screen * rect;
        let lay_out = |share: f32| {
            let font = self.scaled(FontId::new(share * font.size, font.family.clone()));
            let mut job = LayoutJob::simple_singleline(text.to_owned(), font, color);
            job.wrap = TextWrapping::truncate_at_width(rect.width().ceil());
            self.painter.layout_job(job)
        };
        let mut galley = lay_out(1.0);
        for share in [0.88, 0.78, 0.68] {
            if galley.elided {
                galley = lay_out(share);
            }
        }
        let size = galley.size();
        self.painter.galley(align.align_size_within_rect(size, rect).min, galley, color);
        size.x / self.zoom
    }

    pub(super) fn label(&self, rect: Rect, align: Align2, text: &str, color: Color32) -> f32 {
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
            if self.zoom >= DETAIL_ZOOM {
                self.text(
                    inner.with_max_y(inner.top() + 26.0),
                    Align2::LEFT_CENTER,
                    tr(&frame.title),
                    theme::bold(18.0),
                    theme::TEXT,
                );
                let galley = self.painter.layout(
                    tr(&frame.text).to_owned(),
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

    /// From afar the titles keep a size that can be read, and say what each part of the graph is for.
    fn frame_titles(&self, session: &Session) {
        let mut taken: Vec<Rect> = Vec::new();
        for frame in &session.graph().frames {
            let on_screen = self.canvas.to_screen * layout::frame_rect(frame);
            if !on_screen.intersects(self.canvas.rect) || on_screen.width() < 12.0 {
                continue;
            }
            let width = (on_screen.width() - 8.0).max(72.0);
            let galley = self.painter.layout(tr(&frame.title).to_owned(), theme::bold(12.0), theme::TEXT, width);
            // It stands on the frame's heading, so as to cover no node of its own.
            let foot = on_screen.min + vec2(0.0, (40.0 * self.zoom).min(galley.size().y));
            let mut rect = Align2::LEFT_BOTTOM.anchor_size(foot, galley.size() + vec2(8.0, 2.0));
            while let Some(other) = taken.iter().find(|other| other.intersects(rect)) {
                rect = rect.translate(vec2(0.0, other.top() - 1.0 - rect.bottom()));
            }
            taken.push(rect);
            self.painter.rect_filled(rect, 4.0, theme::RAISED);
            self.painter.galley(rect.min + vec2(4.0, 1.0), galley, theme::TEXT);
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
        let target = drag
            .target
            .as_ref()
            .and_then(|(end, _)| layout.plug_position(&Plug { end: end.clone(), is_output: !anchor.is_output }));
        let refusal = drag.target.as_ref().and_then(|(_, refusal)| refusal.as_ref());
        let color = refusal.map_or(theme::of_type(session.plug_type(anchor).unwrap_or_default()), |_| theme::ERROR);
        let loose = target.unwrap_or(pointer);
        self.wire(if anchor.is_output { [fixed, loose] } else { [loose, fixed] }, 3.0, color);
        if let Some(refusal) = refusal {
            let galley = self.painter.layout(refusal.to_owned(), FontId::proportional(13.0), theme::TEXT, 280.0);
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
}
