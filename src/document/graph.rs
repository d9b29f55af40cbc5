//! One editable graph: nodes in a petgraph, found by their ids, and the wires between their sockets.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use petgraph::Direction;
pub use petgraph::stable_graph::NodeIndex;
use petgraph::stable_graph::StableDiGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use super::Extra;
use super::graph_file::GraphFile;
use crate::library::Value;
use crate::util::names;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "GraphFile", into = "GraphFile")]
pub struct Graph {
    nodes: StableDiGraph<Node, Wire>,
    ids: HashMap<Arc<str>, NodeIndex>,
    pub frames: Vec<Frame>,
    pub extra: Extra,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub id: Arc<str>,
    /// The id of a library node or of a group.
    pub kind: String,
    /// Shown instead of the library's title, unless empty.
    pub label: String,
    /// Values of inputs without a wire.
    pub values: BTreeMap<String, Value>,
    /// A muted node hands its input on untouched.
    pub muted: bool,
    pub position: Option<[f32; 2]>,
    /// Whether the thumbnail is folded away.
    pub folded: bool,
    pub extra: Extra,
}

#[derive(Clone, Debug)]
pub struct Wire {
    /// Short names are held inline, which spares checking a large graph most of its cache misses.
    pub output: SmolStr,
    pub input: SmolStr,
}

/// One end of a wire.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct End {
    pub node: NodeIndex,
    pub socket: String,
}

/// A titled box behind some nodes. With no nodes in it, it is a note.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Frame {
    #[serde(default)]
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub text: String,
    /// Left, top, width and height.
    pub rect: [f32; 4],
    /// How its nodes join another graph that takes them as a piece.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub piece: Option<super::Piece>,
    #[serde(flatten)]
    pub extra: Extra,
}

impl End {
    pub fn new(node: NodeIndex, socket: &str) -> Self {
        Self { node, socket: socket.to_owned() }
    }
}

impl Node {
    pub fn new(kind: &str, position: [f32; 2]) -> Self {
        Self { id: kind.into(), kind: kind.to_owned(), position: Some(position), ..Self::default() }
    }

    pub fn with(mut self, input: &str, value: Value) -> Self {
        self.values.insert(input.to_owned(), value);
        self
    }

    pub fn text(&self, setting: &str) -> Option<&str> {
        if let Some(Value::Text(text)) = self.values.get(setting) { Some(text) } else { None }
    }
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.node_count()
    }

    #[cfg(feature = "internals")]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Greater than every node's index.
    pub fn bound(&self) -> usize {
        self.nodes.node_bound()
    }

    pub fn find(&self, id: &str) -> Option<NodeIndex> {
        self.ids.get(id).copied()
    }

    pub fn get(&self, index: NodeIndex) -> Option<&Node> {
        self.nodes.node_weight(index)
    }

    pub fn nodes(&self) -> impl Iterator<Item = (NodeIndex, &Node)> {
        self.nodes.node_indices().map(|index| (index, &self.nodes[index]))
    }

    pub fn nodes_mut(&mut self) -> impl Iterator<Item = &mut Node> {
        self.nodes.node_weights_mut()
    }

    /// Every wire, as its output end and its input end.
    pub fn wires(&self) -> impl Iterator<Item = (End, End)> {
        let edges = self.nodes.edge_references();
        edges
            .map(|edge| (End::new(edge.source(), &edge.weight().output), End::new(edge.target(), &edge.weight().input)))
    }

    /// The wires into a node, each with the node that it comes from.
    pub fn incoming(&self, node: NodeIndex) -> impl Iterator<Item = (NodeIndex, &Wire)> {
        self.nodes.edges_directed(node, Direction::Incoming).map(|edge| (edge.source(), edge.weight()))
    }

    /// The wires out of a node, each with the node that it goes to.
    pub fn outgoing(&self, node: NodeIndex) -> impl Iterator<Item = (NodeIndex, &Wire)> {
        self.nodes.edges_directed(node, Direction::Outgoing).map(|edge| (edge.target(), edge.weight()))
    }

    pub fn source_of(&self, input: &End) -> Option<End> {
        self.incoming(input.node)
            .find(|(_, wire)| wire.input == input.socket)
            .map(|(node, wire)| End::new(node, &wire.output))
    }

    /// Whether `to` is `from` or lies downstream of it.
    pub fn reaches(&self, from: NodeIndex, to: NodeIndex) -> bool {
        petgraph::algo::has_path_connecting(&self.nodes, from, to, None)
    }

    /// Adds a node, numbering its id if that is taken.
    pub fn add(&mut self, mut node: Node) -> NodeIndex {
        if self.ids.contains_key(&node.id) {
            let stem = node
                .id
                .rsplit_once('_')
                .filter(|(_, number)| number.parse::<u32>().is_ok())
                .map_or(&*node.id, |split| split.0);
            node.id = names::unique(stem, |id| self.ids.contains_key(id)).into();
        }
        let id = node.id.clone();
        let index = self.nodes.add_node(node);
        self.ids.insert(id, index);
        index
    }

    pub fn remove(&mut self, index: NodeIndex) -> Option<Node> {
        let node = self.nodes.remove_node(index)?;
        self.ids.remove(&node.id);
        Some(node)
    }

    /// Wires an output to an input, in place of whatever the input had.
    pub fn connect(&mut self, output: &End, input: &End) {
        self.clear(input);
        self.nodes.add_edge(
            output.node,
            input.node,
            Wire { output: SmolStr::new(&output.socket), input: SmolStr::new(&input.socket) },
        );
    }

    /// Gives an input a value, in place of whatever it had.
    pub fn set(&mut self, input: &End, value: Value) {
        self.clear(input);
        self[input.node].values.insert(input.socket.clone(), value);
    }

    /// Takes away an input's wire or value, so that it has its default.
    pub fn clear(&mut self, input: &End) {
        let mut edges = self.nodes.edges_directed(input.node, Direction::Incoming);
        if let Some(edge) = edges.find(|edge| edge.weight().input == input.socket).map(|edge| edge.id()) {
            self.nodes.remove_edge(edge);
        }
        self[input.node].values.remove(&input.socket);
    }

    /// Makes `input` read whatever `like` reads: its wire, its value, or its default.
    pub fn feed_like(&mut self, input: &End, like: &End) {
        match (self.source_of(like), self[like.node].values.get(&like.socket).cloned()) {
            (Some(source), _) => self.connect(&source, input),
            (None, Some(value)) => self.set(input, value),
            (None, None) => self.clear(input),
        }
    }

    pub fn shift(&mut self, nodes: &BTreeSet<NodeIndex>, frames: &BTreeSet<usize>, [dx, dy]: [f32; 2]) {
        for &node in nodes {
            self[node].position = Some(self[node].position.map_or([dx, dy], |[x, y]| [x + dx, y + dy]));
        }
        for &frame in frames {
            let [x, y, ..] = &mut self.frames[frame].rect;
            (*x, *y) = (*x + dx, *y + dy);
        }
    }

    /// The inputs that an output feeds.
    pub fn targets_of(&self, output: &End) -> Vec<End> {
        let wires = self.outgoing(output.node).filter(|(_, wire)| wire.output == output.socket);
        wires.map(|(node, wire)| End::new(node, &wire.input)).collect()
    }
}

impl std::ops::Index<NodeIndex> for Graph {
    type Output = Node;

    fn index(&self, index: NodeIndex) -> &Node {
        &self.nodes[index]
    }
}

impl std::ops::IndexMut<NodeIndex> for Graph {
    fn index_mut(&mut self, index: NodeIndex) -> &mut Node {
        &mut self.nodes[index]
    }
}
