//! Where each node, socket and wire lies, in graph units. Nothing here depends on fonts or on the zoom.

use std::sync::Arc;

use eframe::egui::{Pos2, Rect, Vec2, pos2, vec2};

use crate::compile::CheckedGraph;
use crate::document::{End, Frame, Graph, Node, NodeIndex};
use crate::editor::language::message;
use crate::editor::session::wiring::Plug;
use crate::library::{Kind, Signature, Socket, Type};

pub const NODE_WIDTH: f32 = 200.0;
pub const HEADER: f32 = 28.0;
pub const ROW: f32 = 22.0;
pub const THUMBNAIL: f32 = 82.0;
const REROUTE: Vec2 = vec2(36.0, 18.0);
pub const FRAME_PADDING: f32 = 20.0;

#[derive(Default)]
pub struct Layout {
    /// In drawing order.
    pub nodes: Vec<NodeBox>,
    pub wires: Vec<WireLine>,
    /// By node index.
    places: Vec<usize>,
}

pub struct NodeBox {
    pub index: NodeIndex,
    pub rect: Rect,
    /// With made-up sockets for wires and values that the real signature has no place for.
    pub signature: Arc<Signature>,
    pub rows: Vec<Row>,
    pub is_reroute: bool,
    pub has_thumbnail: bool,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub is_output: bool,
    pub socket: usize,
    pub ty: Type,
    pub wired: bool,
}

pub struct WireLine {
    pub output: End,
    pub input: End,
    pub ends: [Pos2; 2],
    pub ty: Type,
}

impl Layout {
    pub fn new(graph: &Graph, checked: &CheckedGraph) -> Self {
        let nodes: Vec<NodeBox> = graph.nodes().map(|(index, _)| NodeBox::new(graph, checked, index)).collect();
        let mut layout = Self { places: vec![usize::MAX; graph.bound()], nodes, wires: Vec::new() };
        layout.nodes.iter().enumerate().for_each(|(place, node)| layout.places[node.index.index()] = place);
        let line = |(output, input): (End, End)| {
            let (from, to) = (layout.node(output.node)?, layout.node(input.node)?);
            let (row, target) = (from.row_of(&output.socket, true)?, to.row_of(&input.socket, false)?);
            Some(WireLine {
                ends: [from.socket_position(row), to.socket_position(target)],
                ty: from.rows[row].ty,
                output,
                input,
            })
        };
        layout.wires = graph.wires().filter_map(line).collect();
        layout
    }

    pub fn node(&self, index: NodeIndex) -> Option<&NodeBox> {
        self.nodes.get(*self.places.get(index.index())?)
    }

    pub fn plug_position(&self, plug: &Plug) -> Option<Pos2> {
        let node = self.node(plug.end.node)?;
        Some(node.socket_position(node.row_of(&plug.end.socket, plug.is_output)?))
    }

    pub fn bounds(&self, nodes: impl IntoIterator<Item = NodeIndex>) -> Rect {
        nodes
            .into_iter()
            .filter_map(|index| self.node(index))
            .fold(Rect::NOTHING, |bounds, node| bounds.union(node.rect))
    }

    pub fn whole(&self, graph: &Graph) -> Rect {
        self.nodes
            .iter()
            .map(|node| node.rect)
            .chain(graph.frames.iter().map(frame_rect))
            .fold(Rect::NOTHING, Rect::union)
    }

    /// The nodes whose middles lie in a frame.
    pub fn inside(&self, frame: &Frame) -> impl Iterator<Item = NodeIndex> {
        self.nodes.iter().filter(|node| frame_rect(frame).contains(node.rect.center())).map(|node| node.index)
    }
}

impl NodeBox {
    fn new(graph: &Graph, checked: &CheckedGraph, index: NodeIndex) -> Self {
        let (node, known) = (&graph[index], checked.node(index));
        let mut signature = known.map_or_else(|| Arc::new(missing(node)), |known| known.signature.clone());
        for id in
            graph.incoming(index).map(|(_, wire)| wire.input.as_str()).chain(node.values.keys().map(String::as_str))
        {
            if signature.input(id).is_none() {
                Arc::make_mut(&mut signature).inputs.push(Socket::new(id, Type::Any));
            }
        }
        for (_, wire) in graph.outgoing(index) {
            if signature.output(&wire.output).is_none() {
                Arc::make_mut(&mut signature).outputs.push(Socket::new(&wire.output, Type::Any));
            }
        }
        let ty = |socket: &Socket| known.map_or(socket.ty, |known| known.type_of(socket));
        let outputs = signature.outputs.iter().enumerate().map(|(number, socket)| {
            let wired = graph.outgoing(index).any(|(_, wire)| signature.output(&wire.output) == Some(number));
            Row { is_output: true, socket: number, ty: ty(socket), wired }
        });
        let inputs = signature.inputs.iter().enumerate().filter_map(|(number, socket)| {
            let wired = graph.incoming(index).any(|(_, wire)| wire.input == socket.id);
            // An output node has a dozen settings; all but its mode are left to the inspector.
            let hidden = socket.setting && matches!(signature.kind, Kind::Pass(_)) && socket.id != "mode" && !wired;
            (!hidden).then(|| Row { is_output: false, socket: number, ty: ty(socket), wired })
        });
        let rows: Vec<Row> = outputs.chain(inputs).collect();
        let is_reroute = node.kind == "reroute" && rows.len() == 2;
        let has_thumbnail =
            !node.folded && !is_reroute && known.is_some_and(|known| can_show_thumbnail(&known.signature));
        let height = HEADER + 10.0 + ROW * rows.len() as f32 + if has_thumbnail { THUMBNAIL + 6.0 } else { 0.0 };
        let rect = Rect::from_min_size(
            node.position.unwrap_or_default().into(),
            if is_reroute { REROUTE } else { vec2(NODE_WIDTH, height) },
        );
        Self { index, rect, signature, rows, is_reroute, has_thumbnail }
    }

    pub fn socket(&self, row: usize) -> &Socket {
        let Row { is_output, socket, .. } = self.rows[row];
        if is_output { &self.signature.outputs[socket] } else { &self.signature.inputs[socket] }
    }

    pub fn plug(&self, row: usize) -> Plug {
        Plug { end: End::new(self.index, &self.socket(row).id), is_output: self.rows[row].is_output }
    }

    /// Whether the row has a dot to wire.
    pub fn has_socket(&self, row: usize) -> bool {
        !self.socket(row).setting || self.rows[row].wired
    }

    pub fn row_of(&self, socket: &str, is_output: bool) -> Option<usize> {
        let number = if is_output { self.signature.output(socket) } else { self.signature.input(socket) }?;
        self.rows.iter().position(|row| row.is_output == is_output && row.socket == number)
    }

    pub fn row_rect(&self, row: usize) -> Rect {
        Rect::from_min_size(self.rect.min + vec2(0.0, HEADER + 5.0 + ROW * row as f32), vec2(NODE_WIDTH, ROW))
    }

    pub fn socket_position(&self, row: usize) -> Pos2 {
        let rect = if self.is_reroute { self.rect } else { self.row_rect(row) };
        if self.rows[row].is_output { rect.right_center() } else { rect.left_center() }
    }

    /// Where an unwired input's value is edited. A single number fills the row; anything else leaves room for the label.
    pub fn value_rect(&self, row: usize, ty: Type, component: usize) -> Rect {
        let whole = self.row_rect(row).shrink2(vec2(11.0, 1.5));
        match ty {
            Type::Float | Type::Int | Type::Bool | Type::Text => whole,
            Type::Vec2 | Type::Vec3 | Type::Vec4 => {
                let each = (if ty == Type::Vec2 { 84.0 } else { 102.0 }) / ty.width() as f32;
                let left = whole.right() - each * (ty.width() - component) as f32;
                whole.with_min_x(left + 2.0).with_max_x(left + each)
            }
            Type::Color => whole.with_min_x(whole.right() - 48.0),
            _ => whole.with_min_x(whole.right() - 92.0),
        }
    }

    pub fn thumbnail_rect(&self) -> Rect {
        Rect::from_center_size(self.rect.center_bottom() - vec2(0.0, 7.0 + THUMBNAIL / 2.0), Vec2::splat(THUMBNAIL))
    }

    /// The header's buttons, counted from the right.
    pub fn button_rect(&self, button: usize) -> Rect {
        Rect::from_center_size(
            self.rect.right_top() + vec2(-15.0 - 21.0 * button as f32, HEADER / 2.0),
            Vec2::splat(20.0),
        )
    }

    pub fn has_buttons(&self) -> bool {
        !self.is_reroute && can_show_thumbnail(&self.signature)
    }
}

fn can_show_thumbnail(signature: &Signature) -> bool {
    !signature.outputs.is_empty() && !matches!(signature.kind, Kind::GroupInput)
}

/// Stands in for a node whose file is missing, or whose inline code does not parse and must stay editable.
fn missing(node: &Node) -> Signature {
    let (title, inputs) = match node.text("code") {
        Some(_) => ("Inline WGSL".to_owned(), vec![Socket { setting: true, ..Socket::new("code", Type::Text) }]),
        None => (message(&format!("Missing: {}", node.kind)), Vec::new()),
    };
    let (id, category) = (node.kind.clone(), "utility".to_owned());
    Signature {
        id,
        title,
        category,
        help: String::new(),
        keywords: Vec::new(),
        translations: Default::default(),
        inputs,
        outputs: Vec::new(),
        kind: Kind::GroupInput,
    }
}

pub fn frame_rect(frame: &Frame) -> Rect {
    let [x, y, width, height] = frame.rect;
    Rect::from_min_size(pos2(x, y), vec2(width, height))
}

/// The height of a frame's title and text when it is `width` wide.
pub fn frame_heading(frame: &Frame, width: f32) -> f32 {
    let letters_a_line = ((width - 2.0 * FRAME_PADDING) / 7.0).max(1.0);
    40.0 + 18.0 * frame.text.lines().map(|line| (line.chars().count() as f32 / letters_a_line).ceil()).sum::<f32>()
}

/// The four control points of a wire.
pub fn curve([from, to]: [Pos2; 2]) -> [Pos2; 4] {
    let reach = vec2((0.5 * (to.x - from.x).abs()).max(from.distance(to).min(80.0) * 0.5), 0.0);
    [from, from + reach, to - reach, to]
}

pub fn curve_points(ends: [Pos2; 2], segments: usize) -> impl Iterator<Item = Pos2> {
    let [a, b, c, d] = curve(ends).map(Pos2::to_vec2);
    (0..=segments).map(move |step| step as f32 / segments as f32).map(move |t| {
        let s = 1.0 - t;
        (a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)).to_pos2()
    })
}

impl WireLine {
    pub fn bounds(&self) -> Rect {
        Rect::from_points(&curve(self.ends))
    }

    pub fn touches(&self, area: Rect) -> bool {
        let segments = (self.ends[0].distance(self.ends[1]) / 4.0).clamp(8.0, 2000.0) as usize;
        self.bounds().intersects(area)
            && curve_points(self.ends, segments).any(|point| area.expand(2.0).contains(point))
    }
}
