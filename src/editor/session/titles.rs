//! What graphs, nodes and faults are called on the screen, in the current language.

use super::Session;
use crate::compile::{Problem, ProblemKind};
use crate::document::{NodeIndex, Scope};
use crate::editor::language::{message_with_backticks, node_title, quoted, title_of, tr};

impl Session {
    /// A bundled look's title, or else the file's name.
    pub fn look_title(&self) -> String {
        if self.document.path.is_none() && self.look().title.is_empty() {
            return tr("Untitled").to_owned();
        }
        if self.document.path.is_none() { tr(&self.look().title).to_owned() } else { self.title() }
    }

    pub fn graph_title(&self, scope: &Scope) -> String {
        match (scope, self.catalog.entry(self.look(), scope.name())) {
            (Scope::Group(_), Ok(group)) => node_title(&group).to_owned(),
            _ => title_of(scope.name()),
        }
    }

    /// The node's label, or else its title.
    pub fn node_name(&self, scope: &Scope, index: NodeIndex) -> String {
        let Some(node) = self.catalog.graph(self.look(), scope).and_then(|graph| graph.get(index)) else {
            return String::new();
        };
        match self.checked.graphs.get(scope).and_then(|graph| graph.node(index)) {
            _ if !node.label.is_empty() => tr(&node.label).to_owned(),
            Some(checked) => node_title(&checked.signature).to_owned(),
            None if node.text("code").is_some() => tr("Inline WGSL").to_owned(),
            None => node.kind.clone(),
        }
    }

    /// The way to a fault, and then what it is.
    pub fn describe(&self, problem: &Problem) -> String {
        let Some(scope) = &problem.scope else { return self.explain(problem) };
        let mut way = vec![self.graph_title(scope)];
        if let Some(index) = self.node_of(problem) {
            way.push(self.node_name(scope, index));
            way.extend(problem.socket.as_ref().map(|socket| self.input_title(scope, index, socket)));
        }
        format!("{}: {}", way.join(" › "), self.explain(problem))
    }

    /// A fault's message, with titles in place of the ids that it quotes.
    pub fn explain(&self, problem: &Problem) -> String {
        let text = message_with_backticks(&problem.message);
        let Some((scope, graph)) =
            problem.scope.as_ref().and_then(|scope| Some((scope, self.catalog.graph(self.look(), scope)?)))
        else {
            return quoted(&text);
        };
        let title = |name: &str| {
            let (id, socket) = name.split_once('.').unwrap_or((name, ""));
            let index = graph.find(id)?;
            let name = self.node_name(scope, index);
            let signature = self.checked.graphs.get(scope)?.node(index).map(|node| &node.signature);
            match signature.and_then(|signature| signature.outputs.iter().find(|output| output.id == socket)) {
                Some(output) => Some(format!("“{name} › {}”", tr(&output.title))),
                None if socket.is_empty() => Some(format!("“{name}”")),
                None => None,
            }
        };
        // A message about code or a value quotes what the artist typed, which is no node's id.
        let names_nodes = matches!(
            problem.kind,
            ProblemKind::Cycle
                | ProblemKind::Mismatch
                | ProblemKind::Stage
                | ProblemKind::Misplaced
                | ProblemKind::NoOutput
        );
        let mut explained = String::new();
        for (place, piece) in text.split('`').enumerate() {
            if place % 2 == 0 {
                explained.push_str(piece);
            } else {
                explained.push_str(&title(piece).filter(|_| names_nodes).unwrap_or_else(|| format!("“{piece}”")));
            }
        }
        explained
    }

    fn node_of(&self, problem: &Problem) -> Option<NodeIndex> {
        self.catalog.graph(self.look(), problem.scope.as_ref()?)?.find(problem.node.as_ref()?)
    }

    fn input_title(&self, scope: &Scope, index: NodeIndex, id: &str) -> String {
        let node = self.checked.graphs.get(scope).and_then(|graph| graph.node(index));
        match node.and_then(|node| node.signature.inputs.iter().find(|socket| socket.id == id)) {
            Some(socket) => tr(&socket.title).to_owned(),
            None => id.to_owned(),
        }
    }
}
