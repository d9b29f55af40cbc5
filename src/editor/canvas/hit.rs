//! What lies under the pointer.

use eframe::egui::{Pos2, Rect, Vec2};

use super::layout::{self, Layout, NodeBox};
use super::paint::DETAIL_ZOOM;
use crate::document::{End, NodeIndex};
use crate::editor::session::Session;
use crate::editor::session::wiring::Plug;
use crate::library::Type;

#[derive(Clone, Debug, PartialEq)]
pub enum Hit {
    Nothing,
    Socket(Plug),
    /// An unwired input's value, and which of its components.
    Value(End, usize),
    /// The rest of a row.
    Label(Plug),
    ProbeButton(NodeIndex),
    FoldButton(NodeIndex),
    Node(NodeIndex),
    /// As its output and input.
    Wire(End, End),
    FrameTitle(usize),
    FrameCorner(usize),
}

impl Hit {
    pub fn node(&self) -> Option<NodeIndex> {
        match self {
            Self::Socket(plug) | Self::Label(plug) => Some(plug.end.node),
            Self::Value(end, _) => Some(end.node),
            Self::ProbeButton(node) | Self::FoldButton(node) | Self::Node(node) => Some(*node),
            _ => None,
        }
    }

    pub fn at(point: Pos2, zoom: f32, layout: &Layout, session: &Session) -> Self {
        let reach = (10.0 / zoom).clamp(9.0, 14.0);
        let near = layout.nodes.iter().rev().filter(|node| node.rect.expand(reach).contains(point));
        if let Some(hit) = near.filter_map(|node| on_node(node, point, zoom, reach, session)).next() {
            return hit;
        }
        let around = Rect::from_center_size(point, Vec2::splat(8.0 / zoom));
        if let Some(wire) = layout.wires.iter().find(|wire| zoom > 0.25 && wire.touches(around)) {
            return Self::Wire(wire.output.clone(), wire.input.clone());
        }
        let on_frame = session.graph().frames.iter().enumerate().rev().find_map(|(index, frame)| {
            let rect = layout::frame_rect(frame);
            let heading = layout::frame_heading(frame, rect.width()).max(18.0 / zoom);
            let on_title = rect.contains(point) && point.y < rect.top() + heading;
            (rect.right_bottom().distance(point) < 16.0 / zoom.min(1.0))
                .then_some(Self::FrameCorner(index))
                .or(on_title.then_some(Self::FrameTitle(index)))
        });
        on_frame.unwrap_or(Self::Nothing)
    }
}

fn on_node(node: &NodeBox, point: Pos2, zoom: f32, reach: f32, session: &Session) -> Option<Hit> {
    let sockets = (0..node.rows.len())
        .filter(|&row| node.has_socket(row) && zoom > 0.25)
        .map(|row| (node.socket_position(row).distance(point), row));
    if let Some((_, row)) = sockets.filter(|(distance, _)| *distance < reach).min_by(|a, b| a.0.total_cmp(&b.0)) {
        return Some(Hit::Socket(node.plug(row)));
    }
    if !node.rect.contains(point) {
        return None;
    }
    let row = (0..node.rows.len()).find(|&row| node.row_rect(row).contains(point));
    Some(match row {
        _ if zoom < DETAIL_ZOOM || node.is_reroute => Hit::Node(node.index),
        Some(row) if node.rows[row].is_output || node.rows[row].wired => Hit::Label(node.plug(row)),
        Some(row) => {
            let field = session.field(node.index, node.socket(row));
            let ty = if field.value.is_some() { field.ty } else { Type::Enum };
            let mut components = 0..if ty == Type::Color { 1 } else { ty.width() };
            let component =
                components.find(|&component| node.value_rect(row, ty, component).expand(1.5).contains(point));
            component.map_or(Hit::Label(node.plug(row)), |component| Hit::Value(node.plug(row).end, component))
        }
        None if node.has_buttons() && node.button_rect(0).contains(point) => Hit::FoldButton(node.index),
        None if node.has_buttons() && node.button_rect(1).contains(point) => Hit::ProbeButton(node.index),
        None => Hit::Node(node.index),
    })
}
