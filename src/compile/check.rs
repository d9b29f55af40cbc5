//! Checks the shape of a look: that every name exists, that nothing loops, and that something is drawn.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ProblemKind::*;
use super::{Checked, CheckedGraph, CheckedNode, Problem, ProblemKind, Source, stages, typing};
use crate::document::{Catalog, Extra, Graph, Lighting, Look, Node, NodeIndex, Role, Scope};
use crate::library::{Kind, PassKind, Signature, Slot, Type};
use crate::util::names;

const MOST_DEPTH: usize = 32;
const MOST_EXPANDED_NODES: usize = 100_000;

pub fn check(look: &Look, catalog: &Catalog) -> Checked {
    let mut checker = Checker {
        look,
        catalog,
        entries: FxHashMap::default(),
        open: Vec::new(),
        done: Checked::default(),
        settings_sound: true,
    };
    checker.settings();
    for (name, graph) in &look.graphs {
        checker.graph(&Scope::Role(name.as_str().into()), graph);
    }
    for (name, group) in &look.groups {
        checker.graph(&Scope::Group(name.as_str().into()), &group.graph);
    }
    checker.done.problems.sort();
    checker.done
}

struct Checker<'a> {
    look: &'a Look,
    catalog: &'a Catalog,
    entries: FxHashMap<&'a str, Result<Arc<Signature>, String>>,
    /// The graphs being checked, outermost first.
    open: Vec<Scope>,
    done: Checked,
    settings_sound: bool,
}

/// Collects the problems of one graph.
pub(super) struct Report<'a> {
    pub scope: &'a Scope,
    pub graph: &'a Graph,
    problems: Vec<Problem>,
}

impl Report<'_> {
    pub fn node(&mut self, kind: ProblemKind, node: NodeIndex, message: String) {
        self.problems.push(Problem::new(kind, message).at_node(self.scope, &self.graph[node].id));
    }

    pub fn socket(&mut self, kind: ProblemKind, node: NodeIndex, socket: &str, message: String) {
        self.problems.push(Problem::new(kind, message).at_node(self.scope, &self.graph[node].id).at_socket(socket));
    }

    fn whole(&mut self, kind: ProblemKind, message: String) {
        self.problems.push(Problem::new(kind, message).in_graph(self.scope));
    }
}

impl<'a> Checker<'a> {
    /// Everything outside the graphs.
    fn settings(&mut self) {
        let look = self.look;
        let mut problems: Vec<Problem> =
            self.catalog.library.faults.iter().map(|fault| Problem::new(NodeFile, fault)).collect();
        let mut unknown = |place: &str, extra: &Extra| {
            problems.extend(unknown_fields(extra).map(|text| Problem::new(UnknownField, format!("{place}{text}"))))
        };
        unknown("", &look.extra);
        unknown("Lighting: ", &look.lighting.extra);
        unknown("Picture: ", &look.picture.extra);
        unknown("Grade: ", &look.picture.grade.extra);
        unknown("Pose: ", &look.pose.extra);
        unknown("Stage: ", &look.stage.extra);
        look.stage.ground.iter().for_each(|ground| unknown("Ground: ", &ground.extra));
        look.stage.backdrop.iter().for_each(|backdrop| unknown("Backdrop: ", &backdrop.extra));
        look.parameters
            .iter()
            .for_each(|(name, parameter)| unknown(&format!("Parameter `{name}`: "), &parameter.extra));
        look.parts.iter().for_each(|(name, part)| unknown(&format!("Part `{name}`: "), &part.extra));
        for (name, parameter) in &look.parameters {
            let fault = parameter.accepts(&parameter.value_or_zero()).err();
            problems.extend(fault.map(|message| Problem::new(BadValue, format!("Parameter `{name}`: {message}"))));
        }
        for (role, settings) in &look.roles {
            for (name, value) in &settings.parameters {
                let fault = look.parameter(name).and_then(|parameter| parameter.accepts(value)).err();
                problems
                    .extend(fault.map(|message| Problem::new(BadValue, format!("Role `{}`: {message}", role.id()))));
            }
        }
        for (part, settings) in &look.parts {
            let faults = settings
                .parameters
                .iter()
                .filter_map(|(name, value)| look.parameter(name).and_then(|parameter| parameter.accepts(value)).err());
            problems.extend(faults.map(|message| Problem::new(BadValue, format!("Part `{part}`: {message}"))));
            for slot in settings.maps.keys().filter(|slot| Slot::from_id(slot).is_none()) {
                let suggestion = names::suggest(slot, Slot::ALL.map(Slot::id));
                problems.push(Problem::new(
                    UnknownField,
                    format!("Part `{part}`: parts have no `{slot}` slot. {suggestion}"),
                ));
            }
        }
        if look.lighting.points.len() > Lighting::MOST_POINTS {
            let message =
                format!("Lighting: only the first {} point lights shine. Remove the others.", Lighting::MOST_POINTS);
            problems.push(Problem::new(UnknownField, message));
        }
        self.settings_sound = !problems.iter().any(Problem::is_error);
        if look.graphs.is_empty() {
            problems.push(Problem::new(NoOutput, "The look has no graph. Add one called `body`."));
        } else if !look.graphs.contains_key(Role::Body.id()) {
            problems.push(Problem::new(
                UnknownField,
                "There is no `body` graph, so parts whose role has no graph are not drawn. Add one.",
            ));
        }
        self.done.problems = problems;
    }

    fn graph(&mut self, scope: &Scope, graph: &'a Graph) {
        if self.done.graphs.contains_key(scope) {
            return;
        }
        let mut report = Report { scope, graph, problems: Vec::new() };
        let mut checked = CheckedGraph { sound: self.settings_sound, expanded: graph.len(), ..CheckedGraph::default() };
        checked.nodes.resize_with(graph.bound(), || None);
        self.open.push(scope.clone());
        for (index, node) in graph.nodes() {
            checked.nodes[index.index()] = self.node(index, node, &mut checked, &mut report);
        }
        self.open.pop();
        if checked.expanded > MOST_EXPANDED_NODES {
            report.whole(
                Limit,
                format!("With its groups unfolded it has more than {MOST_EXPANDED_NODES} nodes. Simplify it."),
            );
        }
        unknown_fields(&graph.extra).for_each(|message| report.whole(UnknownField, message));
        for (index, _) in graph.nodes() {
            resolve_wires(index, &mut checked, &mut report);
            if let Some(node) = &mut checked.nodes[index.index()] {
                typing::read_values(self.look, index, node, &mut report);
            }
        }
        find_outputs(&mut checked, &mut report);
        sort(&mut checked, &mut report);
        typing::assign(self.look, &mut checked, &mut report);
        stages::check(self.catalog, &self.done, &checked, &mut report);
        checked.sound &= !report.problems.iter().any(Problem::is_error);
        self.done.problems.extend(report.problems);
        self.done.graphs.insert(scope.clone(), checked);
    }

    fn node(
        &mut self,
        index: NodeIndex,
        node: &'a Node,
        checked: &mut CheckedGraph,
        report: &mut Report,
    ) -> Option<CheckedNode> {
        let (look, catalog) = (self.look, self.catalog);
        unknown_fields(&node.extra).for_each(|message| report.node(UnknownField, index, message));
        let entry = self.entries.entry(&node.kind).or_insert_with(|| catalog.entry(look, &node.kind)).clone();
        let entry = entry.map_err(|message| report.node(UnknownNode, index, message)).ok()?;
        let kind = match entry.kind {
            Kind::Parameter => UnknownParameter,
            Kind::Inline => Wgsl,
            _ => Misplaced,
        };
        let signature = catalog
            .specialize(entry, look, report.scope, node)
            .map_err(|message| report.node(kind, index, message))
            .ok()?;
        if matches!(signature.kind, Kind::Group)
            && let Some(group) = catalog.group(look, &node.kind)
        {
            let scope = Scope::Group(node.kind.as_str().into());
            if let Some(start) = self.open.iter().position(|open| *open == scope) {
                let path: Vec<&str> = self.open[start..].iter().chain([&scope]).map(Scope::name).collect();
                report.node(
                    Recursion,
                    index,
                    format!("A group cannot contain itself: {}. Delete this node.", path.join(" → ")),
                );
                return None;
            }
            if self.open.len() <= MOST_DEPTH {
                self.graph(&scope, &group.graph);
            }
            let Some(inner) = self.done.graphs.get(&scope).filter(|inner| inner.depth < MOST_DEPTH) else {
                report.node(Limit, index, format!("Groups are nested more than {MOST_DEPTH} deep. Ungroup some."));
                return None;
            };
            checked.sound &= inner.sound;
            checked.expanded = checked.expanded.saturating_add(inner.expanded);
            checked.depth = checked.depth.max(inner.depth + 1);
        }
        let first_output = checked.output_count;
        checked.output_count += signature.outputs.len();
        Some(CheckedNode {
            first_output,
            sources: smallvec::smallvec![Source::Nothing; signature.inputs.len()],
            signature,
            width: Type::Float,
            muted: node.muted,
        })
    }
}

fn unknown_fields(extra: &Extra) -> impl Iterator<Item = String> {
    extra.keys().filter(|key| *key != "$schema").map(|key| {
        format!("`{key}` is not a field that this version knows. It is kept but does nothing; check the spelling.")
    })
}

pub(super) fn no_such_input(signature: &Signature, id: &str) -> String {
    let suggestion = names::suggest(id, signature.inputs.iter().map(|socket| &*socket.id));
    format!("{} has no input `{id}`. {suggestion}", signature.title)
}

fn resolve_wires(index: NodeIndex, checked: &mut CheckedGraph, report: &mut Report) {
    let graph = report.graph;
    for (source, wire) in graph.incoming(index) {
        let from = checked.node(source).map(|from| &from.signature);
        let output = from.and_then(|from| from.output(&wire.output));
        if let (Some(from), None) = (from, output) {
            let suggestion = names::suggest(&wire.output, from.outputs.iter().map(|socket| &*socket.id));
            report.socket(
                UnknownSocket,
                index,
                &wire.input,
                format!("`{}` has no output `{}`. {suggestion}", graph[source].id, wire.output),
            );
        }
        let Some(node) = &mut checked.nodes[index.index()] else { continue };
        match (node.signature.input(&wire.input), output) {
            (None, _) => report.socket(UnknownSocket, index, &wire.input, no_such_input(&node.signature, &wire.input)),
            (Some(input), _) if node.signature.inputs[input].setting => {
                report.socket(
                    Mismatch,
                    index,
                    &wire.input,
                    "This is a setting and cannot be wired. Choose a value.".to_owned(),
                );
            }
            (Some(input), Some(output)) => node.sources[input] = Source::Wire { node: source, output },
            (Some(_), None) => {}
        }
    }
}

fn find_outputs(checked: &mut CheckedGraph, report: &mut Report) {
    let (graph, in_group) = (report.graph, matches!(report.scope, Scope::Group(_)));
    let mut outputs = Vec::new();
    for (index, node) in checked.known_nodes() {
        match (&node.signature.kind, node.muted) {
            (Kind::Pass(_), _) if in_group => {
                report.node(Misplaced, index, "An output node cannot be inside a group. Move it out.".to_owned())
            }
            (Kind::Pass(_), false) | (Kind::GroupOutput, _) => outputs.push(index),
            _ => {}
        }
    }
    outputs.sort_by_key(|&index| &graph[index].id);
    let is_surface = |index: &NodeIndex| {
        checked.node(*index).is_some_and(|node| matches!(node.signature.kind, Kind::Pass(PassKind::Surface)))
    };
    if in_group {
        outputs.iter().skip(1).for_each(|&extra| {
            report.node(Misplaced, extra, "A group has one Group Output. Delete this one.".to_owned())
        });
        if !graph.nodes().any(|(_, node)| node.kind == "group_output") {
            report.whole(NoOutput, "The group hands nothing out. Add a Group Output node.".to_owned());
        }
    } else {
        if !outputs.iter().any(is_surface) {
            report.whole(NoOutput, "Nothing is drawn. Add a Surface node and wire a colour into it.".to_owned());
        }
        let name = report.scope.name();
        let roles = Role::ALL[..Role::Hidden as usize].iter().map(|role| role.id());
        if !roles.clone().any(|role| role == name) {
            report.whole(
                UnknownField,
                format!(
                    "No part can have the role `{name}`, so this graph shades nothing. {}",
                    names::suggest(name, roles)
                ),
            );
        }
    }
    checked.outputs = outputs;
}

/// A depth-first search with its own stack, since a chain can be deeper than the thread's.
fn sort(checked: &mut CheckedGraph, report: &mut Report) {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        New,
        Open,
        Done,
    }
    let graph = report.graph;
    let mut states = vec![State::New; checked.nodes.len()];
    let mut order = Vec::with_capacity(graph.len());
    let mut stack: Vec<(NodeIndex, usize)> = Vec::new();
    let mut cycles = 0;
    for root in checked.outputs.iter().copied().chain(graph.nodes().map(|(index, _)| index)) {
        if order.len() == graph.len() {
            break;
        }
        if states[root.index()] == State::New {
            stack.push((root, 0));
        }
        while let Some((index, input)) = stack.pop() {
            states[index.index()] = State::Open;
            let Some((node, source)) = checked.node(index).and_then(|node| Some((node, node.sources.get(input)?)))
            else {
                states[index.index()] = State::Done;
                order.push(index);
                continue;
            };
            stack.push((index, input + 1));
            let &Source::Wire { node: from, .. } = source else { continue };
            match states[from.index()] {
                State::New => stack.push((from, 0)),
                State::Open if cycles < 20 => {
                    cycles += 1;
                    let around = stack.iter().rev().map(|(index, _)| *index).take_while(|index| *index != from);
                    let path: Vec<&str> =
                        [from].into_iter().chain(around).chain([from]).map(|index| &*graph[index].id).collect();
                    let message = format!("These wires form a loop: {}. Remove one of them.", path.join(" → "));
                    report.socket(Cycle, index, &node.signature.inputs[input].id, message);
                }
                _ => {}
            }
        }
    }
    checked.order = order;
}
