//! Makes outputs inside groups, and beside faults, readable for thumbnails and probes.
//!
//! It works on a copy of the look. Each faulty node is taken out with all that it feeds, and each wanted output is
//! led out through the groups around it, so that it is computed from what is really wired into them.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Checked, check};
use crate::document::{Catalog, Declaration, End, Look, Node, NodeIndex, Scope};
use crate::library::Kind;
use crate::util::names;

#[derive(Clone)]
pub struct Exposed {
    pub look: Look,
    pub checked: Arc<Checked>,
    /// The graph to emit, which is sound.
    pub scope: Scope,
    /// Where each wanted output is in that graph. None for one that a fault feeds.
    pub outputs: Vec<Option<(NodeIndex, usize)>>,
}

impl Exposed {
    /// `around` has the node that stands for each group on the way to `scope`, in its graph, from the outermost on.
    /// Where one of them is faulty, the group within takes its inputs at their defaults.
    pub fn new(
        look: &Look,
        catalog: &Catalog,
        checked: &Arc<Checked>,
        (around, scope): (&[(Scope, NodeIndex)], &Scope),
        wanted: &[(NodeIndex, usize)],
    ) -> Option<Self> {
        let outputs = wanted.iter().copied().map(Some).collect();
        let mut exposed = Self { look: look.clone(), checked: checked.clone(), scope: scope.clone(), outputs };
        exposed.remove_faults(catalog)?;
        for (outer, instance) in around.iter().rev() {
            match exposed.clone().led_out(catalog, outer, *instance) {
                Some(wider) => exposed = wider,
                None => break,
            }
        }
        Some(exposed)
    }

    fn led_out(mut self, catalog: &Catalog, outer: &Scope, instance: NodeIndex) -> Option<Self> {
        let checked = self.checked.graphs.get(&self.scope)?;
        let exit = *checked.outputs.first()?;
        catalog.graph_mut(&mut self.look, &self.scope)?;
        let group = self.look.group_mut(self.scope.name())?;
        for place in self.outputs.iter_mut().flatten() {
            let node = checked.node(place.0)?;
            let socket = &node.signature.outputs[place.1];
            let id = names::unique(&format!("shown_{}", group.outputs.len()), |id| group.outputs.contains_key(id));
            group.graph.connect(&End::new(place.0, &socket.id), &End::new(exit, &id));
            *place = (instance, group.outputs.len());
            group.outputs.insert(id, Declaration { value: None, ..Declaration::like(socket, node.type_of(socket)) });
        }
        self.scope = outer.clone();
        self.checked = Arc::new(check(&self.look, catalog));
        self.remove_faults(catalog)?;
        self.outputs.iter().any(Option::is_some).then_some(self)
    }

    /// None if the graph cannot be made sound.
    fn remove_faults(&mut self, catalog: &Catalog) -> Option<()> {
        if self.checked.is_sound(&self.scope) {
            return Some(());
        }
        let checked = self.checked.graphs.get(&self.scope)?;
        let errors = self
            .checked
            .problems
            .iter()
            .filter(|problem| problem.is_error() && problem.scope.as_ref() == Some(&self.scope));
        let named: HashSet<&str> = errors.filter_map(|problem| problem.node.as_deref()).collect();
        let graph = catalog.graph_mut(&mut self.look, &self.scope)?;
        let is_faulty = |(index, node): &(NodeIndex, &Node)| match checked.node(*index) {
            Some(_) if named.contains(&*node.id) => true,
            Some(known) if matches!(known.signature.kind, Kind::Group) => {
                !self.checked.is_sound(&Scope::Group(node.kind.as_str().into()))
            }
            Some(_) => false,
            None => true,
        };
        let mut pending: Vec<NodeIndex> = graph.nodes().filter(is_faulty).map(|(index, _)| index).collect();
        while let Some(node) = pending.pop() {
            if graph.get(node).is_some() {
                pending.extend(graph.outgoing(node).map(|(reader, _)| reader));
                graph.remove(node);
            }
        }
        for output in &mut self.outputs {
            output.take_if(|(node, _)| graph.get(*node).is_none());
        }
        let exit = if matches!(self.scope, Scope::Role(_)) { "surface" } else { "group_output" };
        if graph.nodes().all(|(_, node)| node.kind != exit) {
            graph.add(Node::new(exit, [0.0; 2]));
        }
        self.checked = Arc::new(check(&self.look, catalog));
        self.checked.is_sound(&self.scope).then_some(())
    }
}
