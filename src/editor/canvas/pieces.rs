//! Adds a piece of a bundled look to the graph, in a frame of its own.

use eframe::egui::{Rect, Vec2, pos2, vec2};

use super::Canvas;
use super::layout::{self, FRAME_PADDING, NODE_WIDTH};
use crate::document::{Frame, PresetPiece, Scope, arrange};
use crate::editor::language::tr;
use crate::editor::session::{Selection, Session};

impl Canvas {
    /// A piece for one role goes into the graph that shades that role.
    pub fn add_piece(&mut self, session: &mut Session, piece: &PresetPiece) {
        let for_role = piece.role().map(|role| Scope::Role(session.look().graph_for(role).into()));
        session.open(for_role.unwrap_or_else(|| session.trail[0].clone()));
        self.refresh(session);
        let (scope, whole) = (session.scope().clone(), self.layout.whole(session.graph()));
        let corner = if whole.is_finite() { whole.left_bottom() + vec2(0.0, 40.0) } else { pos2(0.0, 0.0) };
        session.document.end_gesture();
        let Some(nodes) = session.drag("Add Piece", |look| look.add_piece(&scope, piece, corner.into())) else {
            return;
        };
        self.refresh(session);
        let mut frame = Frame { title: piece.title().to_owned(), text: piece.frame.text.clone(), ..Frame::default() };
        let rect = session.arrange("Add Piece", |graph| {
            let size = Vec2::from(arrange(graph, &nodes, [0.0; 2], |node| self.layout.bounds([node]).size().into()));
            let heading = layout::frame_heading(&frame, size.x + 2.0 * FRAME_PADDING);
            let size = size + vec2(2.0 * FRAME_PADDING, heading + FRAME_PADDING);
            // A piece that feeds the Surface goes after all the rest, and the Surface after it, so that wires run forward.
            let mut readers = nodes.iter().flat_map(|node| graph.outgoing(*node)).map(|(reader, _)| reader);
            let surface = readers.find(|reader| !nodes.contains(reader));
            drop(readers);
            let rect =
                Rect::from_min_size(if surface.is_some() { whole.right_top() + vec2(60.0, 0.0) } else { corner }, size);
            if let Some(surface) = surface {
                graph[surface].position = Some((rect.right_center() + vec2(50.0, -60.0)).round().into());
            }
            graph.shift(
                &nodes.iter().copied().collect(),
                &Default::default(),
                (rect.min + vec2(FRAME_PADDING, heading)).into(),
            );
            frame.rect = [rect.left(), rect.top(), rect.width(), rect.height()];
            graph.frames.push(frame);
            rect
        });
        session.document.end_gesture();
        session.selection = Selection { frames: [session.graph().frames.len() - 1].into(), ..Selection::default() };
        self.frame(session, rect.with_max_x(rect.right() + NODE_WIDTH + 50.0));
        let title = tr(piece.title());
        if piece.frame.piece.is_some() {
            session.tell(format!("“{title}” is wired in. Its sliders are at the top of the list."));
        } else {
            session.tell(format!("“{title}” is added. Wire its outputs to where you want them."));
        }
    }
}
