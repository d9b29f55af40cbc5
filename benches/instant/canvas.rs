//! A canvas frame with 1,000 nodes, up to its triangles, beside the same graph in bare egui_graph.

use celgraph::internals::document::{Document, Graph, NodeIndex};
use celgraph::internals::editor::canvas::Canvas;
use celgraph::internals::editor::session::Session;
use celgraph::internals::editor::widgets::theme;
use eframe::egui::{self, Pos2, Rect, vec2};
use egui_graph::NodeId;

use crate::{report, side_by_side};

const SCREEN: Rect = Rect::from_min_max(Pos2::ZERO, Pos2::new(1920.0, 1080.0));

fn frame(context: &egui::Context, show: impl FnMut(&mut egui::Ui)) -> usize {
    let mut output = context.run_ui(egui::RawInput { screen_rect: Some(SCREEN), ..Default::default() }, show);
    output.textures_delta.clear();
    context.tessellate(output.shapes, output.pixels_per_point).len()
}

fn id(node: NodeIndex) -> NodeId {
    NodeId(node.index() as u64)
}

/// Each node has a title and a row for each input, and is culled when out of view.
fn bare(ui: &mut egui::Ui, view: &mut egui_graph::View, graph: &Graph) {
    egui_graph::Graph::new("baseline").zoom_range(0.02..=3.0).show(view, ui, |ui, show| {
        let show = show.nodes(ui, |nodes, ui| {
            for (index, node) in graph.nodes() {
                let inputs = if node.kind == "mix" { 3 } else { 1 };
                egui_graph::node::Node::from_id(id(index)).inputs(inputs).outputs(1).show_or_cull(
                    nodes,
                    ui,
                    |inside| {
                        inside.framed(|ui, _| {
                            [&*node.kind, "A", "B", "Factor"][..=inputs].iter().for_each(|text| drop(ui.label(*text)))
                        })
                    },
                );
            }
        });
        show.edges(ui, |edges, ui| {
            for (from, to) in graph.wires() {
                egui_graph::edge::Edge::new(
                    (id(from.node), 0),
                    (id(to.node), usize::from(to.socket == "b")),
                    &mut false,
                )
                .show(edges, ui);
            }
        });
    });
}

pub fn measure() {
    let mut session = Session::new(Document::new(crate::compiler::chain(1000), None), "");
    let graph = session.graph().clone();
    for (name, zoom, most) in [("at 1×", 1.0, 0.7), ("all in view", 0.17, 0.25)] {
        let (ours, theirs, middle) = (egui::Context::default(), egui::Context::default(), Pos2::new(5200.0, 3100.0));
        theme::install(&ours);
        let layout = graph.nodes().map(|(index, node)| (id(index), node.position.unwrap().into())).collect();
        let mut view =
            egui_graph::View { scene_rect: Rect::from_center_size(middle, vec2(1920.0, 1080.0) / zoom), layout };
        let mut canvas = Canvas::default();
        frame(&ours, |ui| canvas.show(ui, &mut session, Default::default(), Default::default()));
        canvas.look_at(&session, middle, zoom);
        let times = side_by_side(
            61,
            || frame(&ours, |ui| canvas.show(ui, &mut session, Default::default(), Default::default())),
            || frame(&theirs, |ui| bare(ui, &mut view, &graph)),
        );
        report(&format!("Canvas frame, 1,000 nodes, {name} (egui_graph)"), times, "ms", Some(most));
    }
}
