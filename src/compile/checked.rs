//! A look after type checking: every name resolved to an index, every generic socket given a width.

use std::collections::HashMap;
use std::sync::Arc;

use smallvec::SmallVec;

use super::Problem;
use crate::document::{End, NodeIndex, Scope, SocketTypes};
use crate::library::{Code, Signature, Socket, TextureRef, Type};

#[derive(Debug, Default)]
pub struct Checked {
    pub graphs: HashMap<Scope, CheckedGraph>,
    pub problems: Vec<Problem>,
}

#[derive(Debug, Default)]
pub struct CheckedGraph {
    /// By node index. A node of unknown type has no entry.
    pub nodes: Vec<Option<CheckedNode>>,
    /// Sources before their readers, in an order that depends only on ids and wires.
    pub order: Vec<NodeIndex>,
    /// The output nodes by id; for a group, its one Group Output.
    pub outputs: Vec<NodeIndex>,
    /// How many outputs its nodes have in all.
    pub output_count: usize,
    /// Whether neither it, nor a group that it uses, nor a parameter has an error.
    pub sound: bool,
    /// How many nodes it has with every group unfolded.
    pub expanded: usize,
    /// How many levels of groups lie below it.
    pub depth: usize,
}

#[derive(Debug)]
pub struct CheckedNode {
    pub signature: Arc<Signature>,
    /// One for each input.
    pub sources: SmallVec<[Source; 3]>,
    /// What its generic sockets have become.
    pub width: Type,
    pub muted: bool,
    /// Where its outputs start among those of the whole graph.
    pub first_output: usize,
}

/// What an input reads.
#[derive(Clone, Debug)]
pub enum Source {
    Wire {
        node: NodeIndex,
        output: usize,
    },
    Constant([f32; 4], Type),
    Texture(Arc<TextureRef>),
    /// By its place in the look's parameters.
    Parameter(usize),
    Expression(Arc<Code>),
    /// Text, or something faulty.
    Nothing,
}

impl Checked {
    pub fn is_sound(&self, scope: &Scope) -> bool {
        self.graphs.get(scope).is_some_and(|graph| graph.sound)
    }
}

impl CheckedGraph {
    pub fn node(&self, index: NodeIndex) -> Option<&CheckedNode> {
        self.nodes.get(index.index())?.as_ref()
    }

    pub fn known_nodes(&self) -> impl Iterator<Item = (NodeIndex, &CheckedNode)> {
        self.nodes.iter().enumerate().filter_map(|(index, node)| Some((NodeIndex::new(index), node.as_ref()?)))
    }
}

impl CheckedNode {
    pub fn type_of(&self, socket: &Socket) -> Type {
        if matches!(socket.ty, Type::Generic | Type::Any) { self.width } else { socket.ty }
    }

    pub fn output_type(&self, output: usize) -> Type {
        self.type_of(&self.signature.outputs[output])
    }

    /// The input that stands in for an output when the node is muted or taken out of its wire.
    pub fn bypass(&self, output: usize) -> Option<usize> {
        let wanted = self.output_type(output);
        let inputs = self.signature.inputs.iter().zip(&self.sources).enumerate();
        let fitting = inputs.filter(|(_, (socket, _))| !socket.setting && self.type_of(socket).feeds(wanted));
        let rank =
            |socket: &Socket, source: &Source| (!matches!(source, Source::Wire { .. }), self.type_of(socket) != wanted);
        fitting.min_by_key(|(_, (socket, source))| rank(socket, source)).map(|(input, _)| input)
    }
}

impl SocketTypes for CheckedGraph {
    fn output(&self, end: &End) -> Option<(&Socket, Type)> {
        let node = self.node(end.node)?;
        let socket = &node.signature.outputs[node.signature.output(&end.socket)?];
        Some((socket, node.type_of(socket)))
    }

    fn input(&self, end: &End) -> Option<(&Socket, Type)> {
        let node = self.node(end.node)?;
        let socket = &node.signature.inputs[node.signature.input(&end.socket)?];
        Some((socket, node.type_of(socket)))
    }
}
