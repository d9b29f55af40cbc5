//! Writes the statements of one function: a `let` for each node that its results depend on.
//!
//! A backward pass finds the live nodes, and specialises each group for the outputs read from it, which
//! tells which of its inputs are live. A forward pass then writes straight-line code, so that no texture
//! sample ends up under a branch.

use std::ops::Range;
use std::rc::Rc;

use super::bindings::write_constant;
use super::emitter::{Emitter, Frame, Known};
use super::groups::GroupFunction;
use super::identifiers::{self, Identifiers};
use super::shader::Marked;
use super::{CheckedNode, Source, Values};
use crate::document::NodeIndex;
use crate::library::{Kind, Type};

#[derive(Default)]
pub(super) struct Liveness {
    /// Whether each output of the graph is read.
    read: Vec<bool>,
    /// The nodes with an output that is read, last first, each with its function if it is a group.
    nodes: Vec<(NodeIndex, Option<Rc<GroupFunction>>)>,
    pub inputs: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Body {
    pub statements: Marked,
    pub variables: Identifiers,
    /// The expression for each input of a group.
    pub inputs: Vec<String>,
    /// For each output of the graph, where its expression is in `expressions`.
    results: Vec<Range<usize>>,
    expressions: String,
}

impl Liveness {
    fn need(&mut self, frame: &Frame, source: &Source) {
        if let &Source::Wire { node, output } = source {
            self.read[frame.node(node).first_output + output] = frame.node(node).output_type(output) != Type::Texture;
        }
    }

    fn list_read(&self, node: &CheckedNode, read: &mut Vec<usize>) {
        read.clear();
        read.extend((0..node.signature.outputs.len()).filter(|output| self.read[node.first_output + output]));
    }
}

impl Emitter<'_> {
    pub fn liveness<'s>(&mut self, frame: &Frame, roots: impl IntoIterator<Item = &'s Source>) -> Liveness {
        let mut live = Liveness::default();
        for wire in roots.into_iter().filter(|root| matches!(root, Source::Wire { .. })) {
            live.read.resize(frame.checked.output_count, false);
            live.need(frame, wire);
        }
        // Most vertex and depth entry points read no node at all.
        if live.read.is_empty() {
            return live;
        }
        let mut read = Vec::new();
        for &index in frame.checked.order.iter().rev() {
            let (node, mut call) = (frame.node(index), None);
            live.list_read(node, &mut read);
            let Some(&first) = read.first() else { continue };
            match node.signature.kind {
                _ if self.handed_on(frame, index, first).is_some() => {
                    read.iter()
                        .filter_map(|&output| self.handed_on(frame, index, output).flatten())
                        .for_each(|input| live.need(frame, &node.sources[input]));
                }
                Kind::GroupInput => live.inputs.extend(read.iter().filter(|&&input| frame.given[input].is_none())),
                Kind::Group => call
                    .insert(self.group_function(frame, index, &read))
                    .inputs
                    .iter()
                    .for_each(|&input| live.need(frame, &node.sources[input])),
                _ => node.sources.iter().for_each(|source| live.need(frame, source)),
            }
            live.nodes.push((index, call));
        }
        live.inputs.sort_unstable();
        live.inputs.dedup();
        live
    }

    pub fn statements(&mut self, frame: &Frame, live: Liveness, body: &mut Body) {
        body.results = vec![0..0; live.read.len()];
        // With room for what is put before the statements.
        body.statements.marks.reserve(live.nodes.len() + live.nodes.len().min(128));
        body.statements.text.reserve(64 * live.nodes.len());
        let (mut read, mut text) = (Vec::new(), String::new());
        for (index, call) in live.nodes.iter().rev() {
            live.list_read(frame.node(*index), &mut read);
            self.statement(frame, body, *index, &read, call.as_deref(), &mut text);
        }
        body.statements.mark(None, None);
    }

    /// Writes one node, and notes the expressions for the outputs that are `read`. `text` is only scratch space.
    fn statement(
        &mut self,
        frame: &Frame,
        body: &mut Body,
        index: NodeIndex,
        read: &[usize],
        call: Option<&GroupFunction>,
        text: &mut String,
    ) {
        let node = frame.node(index);
        let user = || Some((frame.scope.clone(), frame.graph[index].id.clone()));
        self.linker.user = user();
        text.clear();
        match (&node.signature.kind, call) {
            (Kind::GroupInput, _) => {
                for &input in read {
                    let expression = if let Some(Known::Bool(on)) = &frame.given[input] {
                        on.to_string()
                    } else {
                        body.inputs[input].clone()
                    };
                    body.results[node.first_output + input] = body.keep(&expression);
                }
                return;
            }
            _ if self.handed_on(frame, index, read[0]).is_some() => {
                for &output in read {
                    text.clear();
                    match self.handed_on(frame, index, output).flatten() {
                        Some(input) => self.input_as(text, frame, body, (index, input), node.output_type(output)),
                        None => write_constant(text, [0.0; 4], node.output_type(output)),
                    }
                    body.statements.mark(user(), None);
                    body.results[node.first_output + output] = body.bind(frame, index, text, output == read[0]);
                }
                return;
            }
            (Kind::Parameter, _) => self.write_parameter(text, self.parameter_of(frame, index)),
            (Kind::Switch, _) => self.call(text, "select", frame, body, index, [2, 1, 0]),
            (Kind::Function { unit, .. }, _) => {
                let name = self.linker.unit(unit, node.width, frame.stage);
                let inputs = (0..node.sources.len()).filter(|&input| node.signature.inputs[input].ty != Type::Text);
                self.call(text, &name, frame, body, index, inputs);
            }
            (_, Some(function)) => self.call(text, &function.name, frame, body, index, function.inputs.iter().copied()),
            _ => unreachable!("no other kind of node has outputs"),
        }
        body.statements.mark(self.linker.user.take(), None);
        let variable = body.bind(frame, index, text, true);
        for (position, &output) in read.iter().enumerate() {
            let member = match (&node.signature.kind, call) {
                (Kind::Function { returns_struct: true, .. }, _) => Some(&node.signature.outputs[output].id),
                (_, call) => call.and_then(|function| function.members.get(position)),
            };
            body.results[node.first_output + output] = match member {
                Some(member) => body.keep(&[&body.expressions[variable.clone()], ".", member].concat()),
                None => variable.clone(),
            };
        }
    }

    pub fn call(
        &mut self,
        out: &mut String,
        name: &str,
        frame: &Frame,
        body: &Body,
        index: NodeIndex,
        inputs: impl IntoIterator<Item = usize>,
    ) {
        out.push_str(name);
        out.push('(');
        for (position, input) in inputs.into_iter().enumerate() {
            if position > 0 {
                out.push_str(", ");
            }
            self.input(out, frame, body, (index, input));
        }
        out.push(')');
    }

    /// Writes the expression for one input of a node.
    pub fn input(&mut self, out: &mut String, frame: &Frame, body: &Body, (index, input): (NodeIndex, usize)) {
        let node = frame.node(index);
        self.input_as(out, frame, body, (index, input), node.type_of(&node.signature.inputs[input]));
    }

    fn input_as(
        &mut self,
        out: &mut String,
        frame: &Frame,
        body: &Body,
        (index, input): (NodeIndex, usize),
        wanted: Type,
    ) {
        let node = frame.node(index);
        let (socket, source) = (&node.signature.inputs[input], &node.sources[input]);
        if wanted == Type::Texture {
            if let Some(Known::Texture(value)) = self.known(frame, index, input) {
                let name = self.linker.bindings.texture(&value, socket.usage, frame.stage);
                out.extend([name, ", ", name, "_sampler"]);
            }
            return;
        }
        let own = match *source {
            Source::Wire { node, output } => frame.node(node).output_type(output),
            Source::Parameter(parameter) => self.look.parameters[parameter].ty,
            Source::Constant(_, ty) => ty,
            _ => socket.ty,
        };
        let brackets = open_conversion(out, own, wanted);
        match *source {
            Source::Wire { node, output } => out.push_str(body.result(frame, node, output)),
            Source::Constant(components, ty) => {
                let is_live = self.values == Values::Live
                    && self.linker.bindings.write_live(out, (frame.scope.clone(), index, input), components, ty);
                if !is_live {
                    write_constant(out, components, ty);
                }
            }
            Source::Parameter(parameter) => self.write_parameter(out, parameter),
            Source::Expression(ref code) => self.linker.expression(out, code, frame.stage),
            Source::Texture(_) | Source::Nothing => write_constant(out, [0.0; 4], own),
        }
        (0..brackets).for_each(|_| out.push(')'));
    }

    fn write_parameter(&mut self, out: &mut String, index: usize) {
        let Some((name, declared)) = self.look.parameters.get_index(index) else { return };
        let components = declared.value_or_zero().components(declared.ty, &declared.options).unwrap_or_default();
        if self.values == Values::Baked && !self.is_overridden(name) {
            write_constant(out, components, declared.ty);
        } else {
            self.linker.bindings.write_parameter(out, name, declared, components);
        }
    }
}

impl Body {
    /// Empty for a texture.
    pub fn result(&self, frame: &Frame, node: NodeIndex, output: usize) -> &str {
        &self.expressions[self.results[frame.node(node).first_output + output].clone()]
    }

    fn keep(&mut self, expression: &str) -> Range<usize> {
        self.expressions.push_str(expression);
        self.expressions.len() - expression.len()..self.expressions.len()
    }

    /// Writes `let <the node's name> = expression;` and keeps the name. Only a node's first `let` can have its very id.
    fn bind(&mut self, frame: &Frame, index: NodeIndex, expression: &str, is_first: bool) -> Range<usize> {
        let node = &frame.graph[index];
        let variable = if is_first && identifiers::is_usable(&node.id) {
            self.keep(&node.id)
        } else {
            let name = self.variables.variable(&node.id, &node.kind, |name| frame.graph.find(name).is_some());
            self.keep(&name)
        };
        let text = &mut self.statements.text;
        text.push_str("    let ");
        text.push_str(&self.expressions[variable.clone()]);
        text.push_str(" = ");
        text.push_str(expression);
        text.push_str(";\n");
        variable
    }
}

/// Opens the constructors that turn `own` into `wanted`, and returns how many.
fn open_conversion(out: &mut String, own: Type, wanted: Type) -> usize {
    if own == wanted || own.wgsl() == wanted.wgsl() {
        return 0;
    }
    out.extend([wanted.wgsl(), "("]);
    if own.is_real() || wanted.width() == 1 {
        return 1;
    }
    out.push_str("f32(");
    2
}
