//! The way through groups: which node stands for an open group, and which nodes read a parameter.

use std::sync::Arc;

use super::{Selection, Session};
use crate::compile::{self, Exposed, Problem};
use crate::document::{NodeIndex, Role, Scope};

impl Session {
    pub fn selected_group(&self) -> Option<Scope> {
        let kind = &self.graph()[self.selection.only_node()?].kind;
        self.catalog.group(self.look(), kind).map(|_| Scope::Group(kind.as_str().into()))
    }

    /// For each group on a trail, the graph around it and the node there that was entered.
    pub fn instances(&self, trail: &[Scope]) -> Vec<(Scope, NodeIndex)> {
        let mut found = Vec::new();
        for pair in trail.windows(2) {
            let (outer, group) = (&pair[0], &pair[1]);
            let nodes = self.catalog.graph(self.look(), outer).into_iter().flat_map(|graph| graph.nodes());
            let candidates = nodes.filter(|(_, node)| node.kind == group.name());
            match candidates.min_by_key(|(_, node)| self.entered.get(group) != Some(&node.id)) {
                Some((index, _)) => found.push((outer.clone(), index)),
                None => found.clear(),
            }
        }
        found
    }

    /// Makes outputs of a trail's last graph readable. `faults` were found after the check, and count as errors of it.
    pub fn expose(&self, trail: &[Scope], wanted: &[(NodeIndex, usize)], faults: &[Problem]) -> Option<Exposed> {
        let (mut look, mut checked) = (self.look().clone(), self.checked.clone());
        let places: Vec<_> = faults.iter().filter_map(|fault| fault.scope.as_ref().zip(fault.node.as_ref())).collect();
        for (scope, id) in &places {
            if let Some(graph) = self.catalog.graph_mut(&mut look, scope)
                && let Some(index) = graph.find(id)
            {
                graph[index].kind.clear();
            }
        }
        if !places.is_empty() {
            checked = Arc::new(compile::check(&look, &self.catalog));
        }
        Exposed::new(&look, &self.catalog, &checked, (&self.instances(trail), trail.last()?), wanted)
    }

    /// A graph and all the groups below it, the nearest first. Each comes with the trail that leads to it.
    pub fn trails_from(&self, start: Scope) -> Vec<Vec<Scope>> {
        let (mut trails, mut next) = (vec![vec![start]], 0);
        while let Some(trail) = trails.get(next).cloned() {
            for (_, node) in
                self.catalog.graph(self.look(), &trail[trail.len() - 1]).iter().flat_map(|graph| graph.nodes())
            {
                let inner = Scope::Group(node.kind.as_str().into());
                if self.checked.graphs.contains_key(&inner) && trails.iter().all(|known| known.last() != Some(&inner)) {
                    trails.push([&trail[..], &[inner]].concat());
                }
            }
            next += 1;
        }
        trails
    }

    /// Opens the nearest graph whose nodes read a parameter, and selects them. Returns whether there is one.
    pub fn open_readers(&mut self, parameter: &str, role: Option<Role>) -> bool {
        let first = role.map_or(self.trail[0].name(), |role| self.look().graph_for(role));
        let names = std::iter::once(first).chain(self.look().graphs.keys().map(String::as_str));
        let trails: Vec<Vec<Scope>> = names.flat_map(|name| self.trails_from(Scope::Role(name.into()))).collect();
        for trail in trails {
            let Some(graph) = self.catalog.graph(self.look(), &trail[trail.len() - 1]) else { continue };
            let readers = graph.nodes().filter(|(_, node)| node.parameters().any(|name| name == parameter));
            let readers = Selection::of(readers.map(|(index, _)| index));
            if !readers.is_empty() {
                self.trail = trail;
                self.selection = readers;
                return true;
            }
        }
        false
    }
}
