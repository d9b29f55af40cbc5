//! Auto-layout that keeps frames whole: each frame is laid out inside, then placed as if it were one node.

use std::collections::{BTreeSet, HashMap};

use eframe::egui::{Rect, Vec2, vec2};

use super::layout::{self, FRAME_PADDING, Layout};
use crate::document::{End, Graph, Node, NodeIndex, arrange};
use crate::editor::session::Session;
use crate::editor::session::wiring::Plug;

/// Nodes, perhaps in a frame, that move as one.
struct Block {
    nodes: BTreeSet<NodeIndex>,
    frame: Option<usize>,
    rect: Rect,
}

/// Lays out some nodes, or with none given the whole graph and its frames.
pub fn tidy(graph: &mut Graph, layout: &Layout, chosen: &[NodeIndex]) {
    let size_of = |node| layout.node(node).map_or([0.0; 2], |node| node.rect.size().into());
    if !chosen.is_empty() {
        arrange(graph, chosen, graph.corner(chosen), size_of);
        return;
    }
    let mut loose: BTreeSet<NodeIndex> = graph.nodes().map(|(index, _)| index).collect();
    let mut blocks = Vec::new();
    for index in 0..graph.frames.len() {
        let frame = graph.frames[index].clone();
        let nodes: Vec<NodeIndex> = layout.inside(&frame).filter(|node| loose.remove(node)).collect();
        let mut rect = layout::frame_rect(&frame);
        if !nodes.is_empty() {
            let inner = Vec2::from(arrange(graph, &nodes, [0.0; 2], size_of));
            let heading = layout::frame_heading(&frame, inner.x + 2.0 * FRAME_PADDING);
            rect = Rect::from_min_size(
                [-FRAME_PADDING, -heading].into(),
                inner + vec2(2.0 * FRAME_PADDING, heading + FRAME_PADDING),
            );
            graph.frames[index].rect = [rect.left(), rect.top(), rect.width(), rect.height()];
        }
        blocks.push(Block { nodes: nodes.into_iter().collect(), frame: Some(index), rect });
    }
    blocks.extend(loose.into_iter().map(|node| Block {
        nodes: [node].into(),
        frame: None,
        rect: layout.bounds([node]),
    }));

    let mut outline = Graph::default();
    let stand_ins: Vec<NodeIndex> =
        (0..blocks.len()).map(|block| outline.add(Node::new(&format!("{block:06}"), [0.0; 2]))).collect();
    let block_of: HashMap<NodeIndex, NodeIndex> = blocks
        .iter()
        .zip(&stand_ins)
        .flat_map(|(block, &stand_in)| block.nodes.iter().map(move |&node| (node, stand_in)))
        .collect();
    for (from, to) in graph.wires().map(|(from, to)| (block_of[&from.node], End { node: block_of[&to.node], ..to })) {
        if from != to.node && (graph.frames.is_empty() || !outline.reaches(to.node, from)) {
            outline.connect(&End::new(from, ""), &End::new(to.node, &format!("{} {}", to.socket, from.index())));
        }
    }
    arrange(&mut outline, &stand_ins, [0.0; 2], |stand_in| blocks[stand_in.index()].rect.size().into());
    for (block, stand_in) in blocks.iter().zip(stand_ins) {
        let shift = Vec2::from(outline[stand_in].position.unwrap_or_default()) - block.rect.min.to_vec2();
        graph.shift(&block.nodes, &block.frame.into_iter().collect(), shift.into());
    }
}

/// Gives the nodes of a file without a layout their places, below any that have one. This is no undo step.
pub fn place_unplaced(session: &mut Session) {
    let (placed, unplaced): (Vec<NodeIndex>, Vec<NodeIndex>) =
        session.graph().nodes().map(|(index, _)| index).partition(|&index| session.graph()[index].position.is_some());
    if unplaced.is_empty() {
        return;
    }
    let layout = Layout::new(session.graph(), session.checked_graph());
    let at = Some(layout.bounds(placed))
        .filter(Rect::is_finite)
        .map_or([0.0; 2], |taken| [taken.left(), taken.bottom() + 60.0]);
    let change = session.on_graph(|graph| arrange(graph, &unplaced, at, |node| layout.bounds([node]).size().into()));
    session.document.amend(change);
}

/// After a node has been put into a wire, moves it and all that follows it to the right until none overlaps.
pub fn make_room(graph: &mut Graph, layout: &Layout, chain: [NodeIndex; 3]) {
    const GAP: f32 = 40.0;
    for pair in chain.windows(2) {
        let left = |node: NodeIndex| graph[node].position.unwrap_or_default()[0];
        let lacking = left(pair[0]) + layout.bounds([pair[0]]).width() + GAP - left(pair[1]);
        if lacking > 0.0 {
            let downstream = Plug { end: End::new(pair[1], ""), is_output: false }.forbidden(graph);
            graph.shift(&downstream.into_iter().collect(), &BTreeSet::new(), [lacking, 0.0]);
        }
    }
}
