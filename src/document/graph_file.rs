//! A graph as the file spells it: nodes sorted by id, wires named at their inputs, layout apart.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{End, Extra, Frame, Graph, Node, is_default};
use crate::library::Value;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a graph: an object with \"nodes\"")]
pub struct GraphFile {
    nodes: BTreeMap<String, NodeFile>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    layout: BTreeMap<String, [f32; 2]>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    folded: BTreeSet<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    frames: Vec<Frame>,
    #[serde(flatten)]
    extra: Extra,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a node: an object with a \"type\"")]
struct NodeFile {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default, skip_serializing_if = "is_default")]
    label: String,
    #[serde(default, skip_serializing_if = "is_default")]
    muted: bool,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    inputs: BTreeMap<String, Value>,
    #[serde(flatten)]
    extra: Extra,
}

impl From<GraphFile> for Graph {
    fn from(file: GraphFile) -> Self {
        let mut graph = Self::default();
        graph.frames = file.frames;
        graph.extra = file.extra;
        let mut links = Vec::new();
        for (id, NodeFile { kind, label, muted, inputs, extra }) in file.nodes {
            let position =
                file.layout.get(&id).copied().filter(|position| position.iter().all(|axis| axis.abs() < 1e7));
            let folded = file.folded.contains(&id);
            let node = graph.add(Node { id: id.into(), kind, label, values: inputs, muted, position, folded, extra });
            for (input, value) in &graph[node].values {
                if let Value::Link(source) = value {
                    links.push((source.clone(), End::new(node, input)));
                }
            }
        }
        for (source, input) in links {
            let with_socket = source.rsplit_once('.').and_then(|(id, socket)| Some(End::new(graph.find(id)?, socket)));
            if let Some(output) = with_socket.or_else(|| Some(End::new(graph.find(&source)?, ""))) {
                graph.connect(&output, &input);
            }
        }
        graph
    }
}

impl From<Graph> for GraphFile {
    fn from(graph: Graph) -> Self {
        let (mut nodes, mut layout, mut folded) = (BTreeMap::new(), BTreeMap::new(), BTreeSet::new());
        for (index, node) in graph.nodes() {
            let Node { id, kind, label, values: mut inputs, muted, position, extra, .. } = node.clone();
            for (source, wire) in graph.incoming(index) {
                let dot = if wire.output.is_empty() { "" } else { "." };
                inputs.insert(wire.input.to_string(), Value::Link(format!("{}{dot}{}", graph[source].id, wire.output)));
            }
            layout.extend(position.map(|position| (id.to_string(), position.map(f32::round))));
            folded.extend(node.folded.then(|| id.to_string()));
            nodes.insert(id.to_string(), NodeFile { kind, label, muted, inputs, extra });
        }
        let frames =
            graph.frames.into_iter().map(|frame| Frame { rect: frame.rect.map(f32::round), ..frame }).collect();
        Self { nodes, layout, folded, frames, extra: graph.extra }
    }
}
