//! The state of emitting one shader, and the values that are settled while compiling.
//!
//! A texture cannot be held in a variable, so its wire is followed back to where it is chosen. An export
//! does the same for the bool of a switch, to leave out the side that is not taken.

use std::rc::Rc;

use super::bindings::TextureValue;
use super::groups::GroupFunction;
use super::link::{Linker, Stage};
use super::{Checked, CheckedGraph, CheckedNode, Source, Values};
use crate::document::{Catalog, Graph, Look, NodeIndex, Scope};
use crate::library::{Kind, Socket, Type, Value};

pub(super) struct Emitter<'a> {
    pub look: &'a Look,
    pub catalog: &'a Catalog,
    pub checked: &'a Checked,
    pub values: Values,
    pub linker: Linker<'a>,
    pub groups: Vec<Rc<GroupFunction>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Known {
    Texture(TextureValue),
    Bool(bool),
}

/// One graph, as one function sees it.
pub(super) struct Frame<'a> {
    pub scope: Scope,
    pub graph: &'a Graph,
    pub checked: &'a CheckedGraph,
    pub stage: Stage,
    /// For each input of a group, what is known of it.
    pub given: Vec<Option<Known>>,
}

impl<'a> Frame<'a> {
    pub fn node(&self, index: NodeIndex) -> &'a CheckedNode {
        self.checked.node(index).expect("a sound graph has no unknown nodes")
    }
}

impl<'a> Emitter<'a> {
    pub fn frame(&self, scope: &Scope, stage: Stage, given: Vec<Option<Known>>) -> Frame<'a> {
        let graph = self.catalog.graph(self.look, scope).expect("a checked graph exists");
        Frame { scope: scope.clone(), graph, checked: &self.checked.graphs[scope], stage, given }
    }

    /// The inside of the group that a node stands for.
    pub fn inner_frame(&self, frame: &Frame, index: NodeIndex) -> Frame<'a> {
        let signature = &frame.node(index).signature;
        let declared = self.catalog.group(self.look, &signature.id).map(|group| &group.inputs);
        let known = |(input, socket): (usize, &Socket)| match matches!(socket.ty, Type::Texture | Type::Bool)
            .then(|| self.known(frame, index, input))??
        {
            Known::Texture(value) => {
                Some(Known::Texture(TextureValue { usage: value.usage.or(declared?[input].usage), ..value }))
            }
            known => Some(known),
        };
        self.frame(
            &Scope::Group(signature.id.as_str().into()),
            frame.stage,
            signature.inputs.iter().enumerate().map(known).collect(),
        )
    }

    pub fn known(&self, frame: &Frame, index: NodeIndex, input: usize) -> Option<Known> {
        let node = frame.node(index);
        match &node.sources[input] {
            &Source::Wire { node, output } => self.known_output(frame, node, output),
            source => self.known_source(source, &frame.scope, &frame.graph[index].id, &node.signature.inputs[input]),
        }
    }

    pub fn known_output(&self, frame: &Frame, mut index: NodeIndex, mut output: usize) -> Option<Known> {
        loop {
            let node = frame.node(index);
            let input = match node.signature.kind {
                Kind::GroupInput => return frame.given[output].clone(),
                Kind::Parameter => return self.known_parameter(self.parameter_of(frame, index)),
                _ if node.muted && node.bypass(output).is_some() => node.bypass(output)?,
                Kind::Forward => 0,
                Kind::Group if node.output_type(output) == Type::Texture => {
                    let inner = self.inner_frame(frame, index);
                    return self.known(&inner, inner.checked.outputs[0], output);
                }
                _ => return None,
            };
            // A loop, since a chain of reroutes can be as deep as any other.
            let Source::Wire { node: from, output: read } = node.sources[input] else {
                return self.known(frame, index, input);
            };
            (index, output) = (from, read);
        }
    }

    pub fn known_source(&self, source: &Source, scope: &Scope, node: &str, socket: &Socket) -> Option<Known> {
        match source {
            Source::Texture(texture) => {
                let origin = format!("{scope} {node} {}", socket.id);
                Some(Known::Texture(TextureValue {
                    texture: texture.clone(),
                    origin,
                    name: node.to_owned(),
                    parameter: None,
                    usage: None,
                }))
            }
            Source::Constant(components, Type::Bool) if self.values != Values::Live => {
                Some(Known::Bool(components[0] != 0.0))
            }
            Source::Parameter(parameter) => self.known_parameter(*parameter),
            _ => None,
        }
    }

    fn known_parameter(&self, index: usize) -> Option<Known> {
        let (name, declared) = self.look.parameters.get_index(index)?;
        match declared.value_or_zero() {
            Value::Texture(texture) => Some(Known::Texture(TextureValue {
                texture,
                origin: name.clone(),
                name: name.clone(),
                parameter: Some(name.clone()),
                usage: declared.usage,
            })),
            Value::Bool(on)
                if declared.ty == Type::Bool && self.values != Values::Live && !self.is_overridden(name) =>
            {
                Some(Known::Bool(on))
            }
            _ => None,
        }
    }

    pub fn is_overridden(&self, parameter: &str) -> bool {
        self.look.parts.values().any(|part| part.parameters.contains_key(parameter))
            || self.look.roles.values().any(|role| role.parameters.contains_key(parameter))
    }

    pub fn parameter_of(&self, frame: &Frame, node: NodeIndex) -> usize {
        frame.graph[node]
            .text("name")
            .and_then(|name| self.look.parameters.get_index_of(name))
            .expect("a checked parameter exists")
    }

    /// If all that a node does is hand an input on unchanged: that input, or None for zero.
    pub fn handed_on(&self, frame: &Frame, index: NodeIndex, output: usize) -> Option<Option<usize>> {
        let node = frame.node(index);
        match node.signature.kind {
            Kind::GroupInput | Kind::Parameter => None,
            _ if node.muted => Some(node.bypass(output)),
            Kind::Forward => Some(Some(0)),
            Kind::Switch => match self.known(frame, index, 0)? {
                Known::Bool(on) => Some(Some(if on { 1 } else { 2 })),
                Known::Texture(_) => None,
            },
            _ => None,
        }
    }
}
