//! Edits that make and break wires, and the rules for which wires are allowed.

use std::collections::HashSet;

use super::{Selection, Session};
use crate::compile::{self, Problem, ProblemKind, Source};
use crate::document::{End, Graph, Node, NodeIndex, SocketTypes};
use crate::library::{Fallback, Signature, Socket, Type};

/// A socket, on either side of its node.
#[derive(Clone, Debug, PartialEq)]
pub struct Plug {
    pub end: End,
    pub is_output: bool,
}

impl Plug {
    /// This plug and the other end of its wire, as output and input.
    pub fn with<'a>(&'a self, other: &'a End) -> (&'a End, &'a End) {
        if self.is_output { (&self.end, other) } else { (other, &self.end) }
    }

    /// The nodes that a wire from here must not reach, or it would close a loop.
    pub fn forbidden(&self, graph: &Graph) -> HashSet<NodeIndex> {
        let (mut found, mut pending) = (HashSet::new(), vec![self.end.node]);
        while let Some(node) = pending.pop() {
            match (found.insert(node), self.is_output) {
                (false, _) => {}
                (true, true) => pending.extend(graph.incoming(node).map(|(source, _)| source)),
                (true, false) => pending.extend(graph.outgoing(node).map(|(target, _)| target)),
            }
        }
        found
    }
}

/// The input that a wire of type `ty` most likely belongs in: a smoothstep's X, not its first edge.
pub fn best_input(signature: &Signature, ty: Type) -> Option<&Socket> {
    const MAIN: [&str; 8] = ["x", "value", "vector", "color", "base", "a", "uv", "lit"];
    let fitting = signature.inputs.iter().filter(|socket| !socket.setting && ty.feeds(socket.ty));
    fitting.min_by_key(|socket| {
        let same_type = socket.ty == ty || matches!(socket.ty, Type::Generic | Type::Any);
        let is_main = MAIN.contains(&&*socket.id);
        let has_own_source = matches!(socket.fallback, Fallback::Expression { .. }) && socket.ty != ty;
        (!(is_main && (same_type || signature.outputs.is_empty())), !same_type, has_own_source)
    })
}

pub fn best_output(signature: &Signature, ty: Type) -> Option<&Socket> {
    signature
        .outputs
        .iter()
        .filter(|socket| socket.ty.feeds(ty))
        .min_by_key(|socket| socket.ty != ty && !matches!(ty, Type::Generic | Type::Any))
}

impl Session {
    /// An output's settled type, or an input's declared one.
    pub fn plug_type(&self, plug: &Plug) -> Option<Type> {
        let checked = self.checked_graph();
        if plug.is_output {
            checked.output(&plug.end).map(|(_, ty)| ty)
        } else {
            checked.input(&plug.end).map(|(socket, _)| socket.ty)
        }
    }

    /// A quick test of the types alone, for dimming sockets.
    pub fn could_connect(&self, output: &End, input: &End) -> bool {
        let checked = self.checked_graph();
        let (Some((_, ty)), Some((socket, _)), Some(node)) =
            (checked.output(output), checked.input(input), checked.node(input.node))
        else {
            return false;
        };
        let clashes = |(other, source): (&Socket, &Source)| {
            let width = match *source {
                Source::Wire { node, output } => checked.node(node).map_or(1, |node| node.output_type(output).width()),
                Source::Constant(_, ty) => ty.width(),
                Source::Parameter(parameter) => self.look().parameters[parameter].ty.width(),
                _ => 1,
            };
            other.ty == Type::Generic && other.id != socket.id && width > 1 && width != ty.width()
        };
        !socket.setting
            && ty.feeds(socket.ty)
            && !(socket.ty == Type::Generic
                && ty.width() > 1
                && node.signature.inputs.iter().zip(&node.sources).any(clashes))
    }

    /// Why this wire cannot be made, by trying it on a copy.
    pub fn refusal(&self, output: &End, input: &End) -> Option<String> {
        let mut trial = self.look().clone();
        self.on_graph(|graph| graph.connect(output, input))(&mut trial);
        let target = &self.graph()[input.node].id;
        let is_about_the_wire = |problem: &Problem| match problem.kind {
            _ if self.checked.problems.contains(problem) => false,
            ProblemKind::Cycle | ProblemKind::Stage => true,
            _ => {
                problem.is_error()
                    && problem.scope.as_ref() == Some(self.scope())
                    && problem.node.as_ref() == Some(target)
            }
        };
        compile::check(&trial, &self.catalog)
            .problems
            .into_iter()
            .find(is_about_the_wire)
            .map(|problem| self.explain(&problem))
    }

    /// Makes a wire, or says why not. `moved_from` is the input that it was pulled off.
    pub fn connect(&mut self, output: &End, input: &End, moved_from: Option<&End>) {
        match self.refusal(output, input) {
            Some(reason) => self.refuse(reason),
            None => self.edit_graph("Wire", |graph| {
                moved_from.inspect(|old| graph.clear(old));
                graph.connect(output, input);
            }),
        }
    }

    /// Adds a node and selects it. With `plug`, wires it to that socket. The undo step is left open, for placing it.
    pub fn add_node(&mut self, node: Node, plug: Option<&Plug>) -> NodeIndex {
        let signature = self
            .catalog
            .entry(self.look(), &node.kind)
            .and_then(|entry| self.catalog.specialize(entry, self.look(), self.scope(), &node));
        let socket = plug.zip(signature.ok()).and_then(|(plug, signature)| {
            let best = if plug.is_output { best_input } else { best_output };
            best(&signature, self.plug_type(plug)?).map(|socket| socket.id.clone())
        });
        self.document.end_gesture();
        let index = self.drag_graph("Add Node", |graph| {
            let index = graph.add(node);
            if let Some((plug, socket)) = plug.zip(socket) {
                let own = End::new(index, &socket);
                let (output, input) = plug.with(&own);
                graph.connect(output, input);
            }
            index
        });
        self.selection = Selection::of([index]);
        index
    }

    /// The input and output by which an unwired node could take its place in a wire.
    pub fn splice_ends(&self, node: NodeIndex, output: &End, input: &End) -> Option<(End, End)> {
        let (graph, checked) = (self.graph(), self.checked_graph());
        let signature =
            &checked.node(node).filter(|_| graph.incoming(node).count() + graph.outgoing(node).count() == 0)?.signature;
        let (into, out_of) =
            (best_input(signature, checked.output(output)?.1)?, best_output(signature, checked.input(input)?.0.ty)?);
        Some((End::new(node, &into.id), End::new(node, &out_of.id)))
    }

    /// Deletes the selection. With `keep_wires`, what fed a node goes on to feed its readers.
    pub fn delete_selection(&mut self, keep_wires: bool) {
        let (selection, checked) = (std::mem::take(&mut self.selection), self.checked.clone());
        let checked = &checked.graphs[self.scope()];
        self.edit_graph("Delete", |graph| {
            for &index in &selection.nodes {
                let leaving: Vec<(End, End)> =
                    graph.wires().filter(|(from, _)| keep_wires && from.node == index).collect();
                for (from, to) in leaving {
                    let stand_in = checked.node(index).and_then(|node| {
                        Some(&node.signature.inputs[node.bypass(node.signature.output(&from.socket)?)?].id)
                    });
                    stand_in
                        .and_then(|socket| graph.source_of(&End::new(index, socket)))
                        .inspect(|source| graph.connect(source, &to));
                }
                graph.remove(index);
            }
            selection.frames.iter().rev().for_each(|&frame| drop(graph.frames.remove(frame)));
        });
    }
}
