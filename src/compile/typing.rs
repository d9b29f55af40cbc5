//! Gives generic nodes their width, reads unwired values, and finds the wires that do not fit.

use super::ProblemKind::{BadValue, Mismatch, UnknownNode, UnknownParameter, UnknownSocket};
use super::check::{Report, no_such_input};
use super::{CheckedGraph, CheckedNode, Source};
use crate::document::{Look, NodeIndex};
use crate::library::{Fallback, Kind, PassKind, Socket, Type, Value};
use crate::util::names;

pub(super) fn assign(look: &Look, checked: &mut CheckedGraph, report: &mut Report) {
    for position in 0..checked.order.len() {
        let index = checked.order[position];
        // Taken out so that the nodes upstream can be read while this one is written.
        let Some(mut node) = checked.nodes[index.index()].take() else { continue };
        settle_types(look, checked, index, &mut node, report);
        checked.nodes[index.index()] = Some(node);
    }
    inherit(checked, report);
}

pub(super) fn read_values(look: &Look, index: NodeIndex, node: &mut CheckedNode, report: &mut Report) {
    let graph = report.graph;
    let values = &graph[index].values;
    for id in values.keys().filter(|id| node.signature.input(id).is_none()) {
        report.socket(UnknownSocket, index, id, no_such_input(&node.signature, id));
    }
    for (socket, source) in node.signature.inputs.iter().zip(&mut node.sources) {
        let mut fault = |kind, message| {
            report.socket(kind, index, &socket.id, message);
            Source::Nothing
        };
        *source = match (values.get(&socket.id), &socket.fallback) {
            _ if matches!(source, Source::Wire { .. }) => continue,
            (Some(Value::Link(link)), _) => {
                let id = link.rsplit_once('.').map_or(&**link, |(id, _)| id);
                let suggestion = names::suggest(id, graph.nodes().map(|(_, node)| &*node.id));
                fault(UnknownNode, format!("The wire comes from `{id}`, which is not in this graph. {suggestion}"))
            }
            (Some(Value::Parameter(_)), _) if socket.setting => {
                fault(Mismatch, "A setting cannot read a parameter. Choose a value.".to_owned())
            }
            (Some(Value::Parameter(name)), _) => match look.parameters.get_index_of(name) {
                Some(parameter) => Source::Parameter(parameter),
                None => fault(UnknownParameter, look.parameter(name).err().unwrap_or_default()),
            },
            (Some(value), _) | (None, Fallback::Value(value)) => {
                literal(value, socket).unwrap_or_else(|message| fault(BadValue, message))
            }
            (None, Fallback::Expression { code, .. }) => Source::Expression(code.clone()),
        };
    }
}

fn literal(value: &Value, socket: &Socket) -> Result<Source, String> {
    let ty = match (socket.ty, value) {
        (Type::Text, Value::Text(_)) => return Ok(Source::Nothing),
        (Type::Texture, _) | (Type::Any, Value::Texture(_)) => return value.texture().cloned().map(Source::Texture),
        (Type::Generic | Type::Any, _) => value.natural_type(),
        (ty, _) => ty,
    };
    value.components(ty, &socket.options).map(|components| Source::Constant(components, ty))
}

fn settle_types(look: &Look, checked: &CheckedGraph, index: NodeIndex, node: &mut CheckedNode, report: &mut Report) {
    let graph = report.graph;
    // The type of a source, and the options that it has if it is a menu.
    let offered = |source: &Source| match *source {
        Source::Wire { node, output } => {
            checked.node(node).map(|node| (node.output_type(output), &*node.signature.outputs[output].options))
        }
        Source::Parameter(parameter) => Some((look.parameters[parameter].ty, &*look.parameters[parameter].options)),
        Source::Constant(_, ty) => Some((ty, &[][..])),
        Source::Texture(_) => Some((Type::Texture, &[][..])),
        Source::Expression(_) | Source::Nothing => None,
    };
    let describe = |source: &Source, what: &str| match *source {
        Source::Wire { node, .. } => format!("`{}` gives {what}", graph[node].id),
        Source::Parameter(parameter) => {
            format!("Parameter `{}` is {what}", look.parameters.get_index(parameter).map_or("", |(name, _)| name))
        }
        _ => format!("The value is {what}"),
    };
    let mut widest: Option<(&Socket, Type)> = None;
    for (socket, source) in node.signature.inputs.iter().zip(&node.sources) {
        let Some((ty, options)) = offered(source) else { continue };
        let mut misfit = |message| report.socket(Mismatch, index, &socket.id, message);
        if !ty.feeds(socket.ty) {
            misfit(format!(
                "{}, but this input takes {}. {}",
                describe(source, &ty.noun()),
                socket.ty.noun(),
                ty.remedy(socket.ty)
            ));
        } else if socket.ty == Type::Enum && !options.is_empty() && options != socket.options {
            misfit(format!(
                "{}. Give it these, in this order: {}.",
                describe(source, "a menu with other options"),
                socket.options.join(", ")
            ));
        } else if socket.ty == Type::Any {
            widest = Some((socket, ty));
        } else if socket.ty == Type::Generic && ty.width() > 1 {
            match widest {
                Some((other, width)) if width.width() != ty.width() => {
                    let remedy = ty.remedy(width);
                    misfit(format!(
                        "{}, but input `{}` has {}, and they must be equally wide. {remedy}",
                        describe(source, &ty.noun()),
                        other.id,
                        width.noun()
                    ));
                }
                Some((_, Type::Color)) => {}
                _ => widest = Some((socket, ty)),
            }
        }
    }
    node.width = widest.map_or(Type::Float, |(_, ty)| ty);
}

/// Lets an outline or overlay follow the surface in the inputs that the artist left alone.
fn inherit(checked: &mut CheckedGraph, report: &Report) {
    let mut passes = checked.outputs.iter().filter_map(|&index| checked.node(index));
    let Some(surface) = passes.find(|node| matches!(node.signature.kind, Kind::Pass(PassKind::Surface))) else {
        return;
    };
    let (signature, sources) = (surface.signature.clone(), surface.sources.clone());
    for &index in &checked.outputs {
        let Some(node) = &mut checked.nodes[index.index()] else { continue };
        for (socket, source) in
            node.signature.inputs.iter().zip(&mut node.sources).filter(|(socket, _)| socket.inherits)
        {
            let left_alone =
                !matches!(source, Source::Wire { .. }) && !report.graph[index].values.contains_key(&socket.id);
            if let Some(input) = signature.input(&socket.id).filter(|_| left_alone) {
                *source = sources[input].clone();
            }
        }
    }
}
