//! What the panels share: the document, its check, and where the artist is in it.
//!
//! Panels change the look only through here, and every change is checked at once, so that what they
//! show never lags behind the document.

mod available;
mod groups;
mod titles;
pub mod values;
pub mod wiring;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use crate::compile::{self, Checked, CheckedGraph, Problem};
use crate::document::{Catalog, Document, Graph, Look, NodeIndex, Role, Scope};
use crate::editor::commands::{Command, Place};

pub struct Session {
    pub document: Document,
    /// What the look is called until it has a file.
    pub name: String,
    pub catalog: Arc<Catalog>,
    pub checked: Arc<Checked>,
    /// Goes up whenever the picture may have changed. Moving a node does not count.
    pub generation: u64,
    /// The role's graph, then the groups opened from it.
    pub trail: Vec<Scope>,
    /// For each group, the id of the node through which it was last opened.
    entered: HashMap<Scope, Arc<str>>,
    pub selection: Selection,
    pub probe: Option<Probe>,
    /// The part chosen in the list or the preview, by name.
    pub part: Option<String>,
    /// Found after the check: by naga, the driver or the disk.
    pub late_problems: Vec<Problem>,
    pub notice: Option<Notice>,
    pub commands: Vec<Command>,
    /// Where the last frame drew map slots, for images that are dropped from other programs.
    pub slots_on_screen: Vec<(eframe::egui::Rect, Place)>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Selection {
    pub nodes: BTreeSet<NodeIndex>,
    pub frames: BTreeSet<usize>,
}

/// The output that is shown on the character in place of the finished colour.
#[derive(Clone, PartialEq)]
pub struct Probe {
    /// The way to its graph.
    pub trail: Vec<Scope>,
    pub node: Arc<str>,
    pub socket: String,
}

/// A sentence for the status bar.
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

impl Selection {
    pub fn of(nodes: impl IntoIterator<Item = NodeIndex>) -> Self {
        Self { nodes: nodes.into_iter().collect(), frames: BTreeSet::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.frames.is_empty()
    }

    pub fn node_list(&self) -> Vec<NodeIndex> {
        self.nodes.iter().copied().collect()
    }

    pub fn only_node(&self) -> Option<NodeIndex> {
        self.nodes.first().copied().filter(|_| self.nodes.len() == 1)
    }
}

impl Session {
    pub fn new(mut document: Document, name: &str) -> Self {
        if document.look().graphs.is_empty() {
            document.amend(|look| look.graphs = Look::plain().graphs);
        }
        let mut session = Self {
            catalog: Arc::new(Catalog::for_look(document.look())),
            document,
            name: name.to_owned(),
            checked: Arc::default(),
            generation: 0,
            trail: Vec::new(),
            entered: HashMap::new(),
            selection: Selection::default(),
            probe: None,
            part: None,
            late_problems: Vec::new(),
            notice: None,
            commands: Vec::new(),
            slots_on_screen: Vec::new(),
        };
        session.recheck();
        session
    }

    pub fn look(&self) -> &Look {
        self.document.look()
    }

    pub fn scope(&self) -> &Scope {
        self.trail.last().expect("the trail is never empty")
    }

    /// The open graph, which may be a library group's.
    pub fn graph(&self) -> &Graph {
        self.catalog.graph(self.look(), self.scope()).expect("the trail holds only checked graphs")
    }

    pub fn checked_graph(&self) -> &CheckedGraph {
        &self.checked.graphs[self.scope()]
    }

    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.checked.problems.iter().chain(&self.late_problems)
    }

    /// One undo step.
    pub fn edit<R>(&mut self, label: &'static str, change: impl FnOnce(&mut Look) -> R) -> R {
        self.document.end_gesture();
        let result = self.drag(label, change);
        self.document.end_gesture();
        result
    }

    /// Part of one undo step, which lasts while the pointer is down or a text field keeps the focus.
    pub fn drag<R>(&mut self, label: &'static str, change: impl FnOnce(&mut Look) -> R) -> R {
        let result = self.document.drag(label, change);
        self.recheck();
        result
    }

    pub fn edit_graph<R>(&mut self, label: &'static str, change: impl FnOnce(&mut Graph) -> R) -> R {
        let change = self.on_graph(change);
        self.edit(label, change)
    }

    pub fn drag_graph<R>(&mut self, label: &'static str, change: impl FnOnce(&mut Graph) -> R) -> R {
        let change = self.on_graph(change);
        self.drag(label, change)
    }

    /// A drag that changes only where things lie, and so needs no check.
    pub fn arrange<R>(&mut self, label: &'static str, change: impl FnOnce(&mut Graph) -> R) -> R {
        let change = self.on_graph(change);
        self.document.drag(label, change)
    }

    /// Turns a change of the open graph into one of the look. A library group is first copied into the look.
    pub fn on_graph<R, F: FnOnce(&mut Graph) -> R>(&self, change: F) -> impl FnOnce(&mut Look) -> R + use<R, F> {
        let (scope, catalog) = (self.scope().clone(), self.catalog.clone());
        move |look| change(catalog.graph_mut(look, &scope).expect("the trail holds only checked graphs"))
    }

    /// Checks the look again, and lets go of whatever is no longer in it.
    pub fn recheck(&mut self) {
        self.checked = Arc::new(compile::check(self.look(), &self.catalog));
        self.generation += 1;
        let kept = self.trail.iter().take_while(|scope| self.checked.graphs.contains_key(scope)).count();
        if kept < self.trail.len() {
            self.trail.truncate(kept);
            self.selection = Selection::default();
        }
        if self.trail.is_empty() {
            let graphs = &self.look().graphs;
            let first = graphs.get_key_value(Role::Body.id()).or(graphs.first()).expect("an open look has a graph");
            self.trail.push(Scope::Role(first.0.as_str().into()));
        }
        let mut selection = std::mem::take(&mut self.selection);
        selection.nodes.retain(|&node| self.graph().get(node).is_some());
        selection.frames.retain(|&frame| frame < self.graph().frames.len());
        self.selection = selection;
        if self.probed().is_none() {
            self.probe = None;
        }
    }

    pub fn reload_nodes(&mut self) {
        self.catalog = Arc::new(Catalog::for_look(self.look()));
        self.recheck();
    }

    /// The probe's graph, node and output.
    pub fn probed(&self) -> Option<(&Scope, NodeIndex, usize)> {
        let probe = self.probe.as_ref()?;
        let scope = probe.trail.last()?;
        let index = self.catalog.graph(self.look(), scope)?.find(&probe.node)?;
        Some((scope, index, self.checked.graphs.get(scope)?.node(index)?.signature.output(&probe.socket)?))
    }

    pub fn toggle_probe(&mut self, node: NodeIndex, socket: &str) {
        let probe =
            Some(Probe { trail: self.trail.clone(), node: self.graph()[node].id.clone(), socket: socket.to_owned() });
        self.set_probe(probe.filter(|probe| Some(probe) != self.probe.as_ref()));
    }

    pub fn set_probe(&mut self, probe: Option<Probe>) {
        self.probe = probe;
        self.generation += 1;
    }

    /// Shows a role's graph, or a group below the open graph.
    pub fn open(&mut self, scope: Scope) {
        if !self.checked.graphs.contains_key(&scope) || *self.scope() == scope {
            return;
        }
        if let Some(node) = self.selection.only_node().filter(|_| self.selected_group().as_ref() == Some(&scope)) {
            self.entered.insert(scope.clone(), self.graph()[node].id.clone());
        }
        match self.trail.iter().position(|open| *open == scope) {
            Some(depth) => self.trail.truncate(depth),
            None if matches!(scope, Scope::Role(_)) => self.trail.clear(),
            None => {}
        }
        self.trail.push(scope);
        self.selection = Selection::default();
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: false });
    }

    pub fn refuse(&mut self, text: impl ToString) {
        self.notice = Some(Notice { text: text.to_string(), is_error: true });
    }

    /// The file's name without its extension, or else the preset's.
    pub fn title(&self) -> String {
        self.document
            .path
            .as_ref()
            .and_then(|path| path.file_stem())
            .map_or(self.name.clone(), |stem| stem.to_string_lossy().into_owned())
    }
}
