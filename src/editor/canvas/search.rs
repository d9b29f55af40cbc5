//! The search box: adds a node from the library, or finds one in the graph.

use eframe::egui::{Pos2, Ui, vec2};

use super::Canvas;
use super::layout::{HEADER, NODE_WIDTH, NodeBox};
use super::popups::floating;
use crate::document::{Node, NodeIndex, PresetPiece, Scope};
use crate::editor::commands::Command;
use crate::editor::language::{Language, message, node_help, node_title, title_of, tr};
use crate::editor::session::Session;
use crate::editor::session::wiring::{self, Plug};
use crate::editor::widgets::search_list::{Item, SearchList};
use crate::editor::widgets::theme;
use crate::library::{Kind, Signature, Value};

/// The order in which categories are listed before anything is typed.
const CATEGORIES: [&str; 10] =
    ["toon", "output", "input", "parameter", "texture", "color", "math", "vector", "uv", "procedural"];
/// The nodes of a first material. They head the list, and win a tie.
const COMMON: [&str; 13] = [
    "half_lambert",
    "smoothstep",
    "cel_shade",
    "ramp_sample",
    "multiply",
    "add",
    "mix",
    "rim_depth",
    "sdf_face",
    "matcap_blend",
    "outline",
    "base_color",
    "sample_texture",
];

pub struct Search {
    at: Pos2,
    /// The socket that the new node is to be wired to.
    plug: Option<Plug>,
    list: SearchList<Choice>,
}

enum Choice {
    Add(Node),
    /// By its place among the bundled looks' pieces.
    AddPiece(usize),
    Reveal(NodeIndex),
}

/// A node's names in every language, so that any of them finds it.
fn names_of(signature: &Signature) -> Vec<String> {
    let mut names = signature.keywords.clone();
    names.push(signature.title.clone());
    for translation in signature.translations.values() {
        names.push(translation.title.clone());
        names.extend(translation.keywords.iter().cloned());
    }
    names
}

impl Search {
    /// With a plug, only the nodes that fit it are offered.
    pub fn add(session: &Session, at: Pos2, plug: Option<Plug>) -> Self {
        let (look, catalog) = (session.look(), &session.catalog);
        let in_group = matches!(session.scope(), Scope::Group(_));
        let corner =
            at - vec2(if plug.as_ref().is_some_and(|plug| !plug.is_output) { NODE_WIDTH } else { 0.0 }, HEADER / 2.0);
        let new = |kind: &str| Node::new(kind, corner.round().into());
        let parameters = look
            .parameters
            .keys()
            .map(|name| Node { id: name.as_str().into(), ..new("parameter").with("name", Value::Text(name.clone())) });
        let fits = |signature: &Signature| match plug
            .as_ref()
            .and_then(|plug| Some((plug.is_output, session.plug_type(plug)?)))
        {
            Some((true, ty)) => wiring::best_input(signature, ty).is_some(),
            Some((false, ty)) => wiring::best_output(signature, ty).is_some(),
            None => true,
        };
        let mut found = Vec::new();
        for node in catalog.ids(look).map(new).chain(parameters) {
            let entry = catalog.entry(look, &node.kind);
            let Ok(signature) = entry.and_then(|entry| catalog.specialize(entry, look, session.scope(), &node)) else {
                continue;
            };
            let recurs = session.trail.contains(&Scope::Group(node.kind.as_str().into()));
            if !fits(&signature) || recurs || (in_group && matches!(signature.kind, Kind::Pass(_))) {
                continue;
            }
            let category = if matches!(signature.kind, Kind::Parameter) { "parameter" } else { &signature.category };
            let item = Item {
                title: if node.kind == "wgsl" { tr("Inline WGSL") } else { node_title(&signature) }.to_owned(),
                detail: title_of(category),
                dot: theme::category(category),
                help: node_help(&signature).to_owned(),
                keywords: [names_of(&signature), vec![node.id.replace('_', " ")]].concat(),
                rank: COMMON.iter().position(|common| node.kind == *common).unwrap_or(COMMON.len()),
                choice: Choice::Add(node),
            };
            found.push((CATEGORIES.iter().position(|known| *known == category).unwrap_or(usize::MAX), item));
        }
        found.sort_by_cached_key(|(category, item)| (item.rank, *category, item.detail.clone(), item.title.clone()));
        let mut items: Vec<Item<Choice>> = found.into_iter().map(|(_, item)| item).collect();
        if plug.is_none() {
            items.extend(piece_items(COMMON.len() + 1, Choice::AddPiece));
        }
        Self { at, plug, list: SearchList::new("Search nodes", items) }
    }

    pub fn find(session: &Session, canvas: &Canvas, at: Pos2) -> Self {
        let item = |node: &NodeBox| {
            let own = &session.graph()[node.index];
            let mut keywords = vec![
                own.id.replace('_', " "),
                own.label.clone(),
                node.signature.title.clone(),
                node_title(&node.signature).to_owned(),
            ];
            keywords.extend(own.parameters().flat_map(|name| [name.replace('_', " "), title_of(name)]));
            Item {
                title: session.node_name(session.scope(), node.index),
                detail: title_of(&node.signature.category),
                dot: theme::category(&node.signature.category),
                help: format!("{} (`{}`)", node_title(&node.signature), own.id),
                keywords,
                rank: 0,
                choice: Choice::Reveal(node.index),
            }
        };
        Self {
            at,
            plug: None,
            list: SearchList::new("Find in this graph", canvas.layout.nodes.iter().map(item).collect()),
        }
    }

    /// Returns whether it stays open.
    pub fn show(&mut self, ui: &Ui, canvas: &mut Canvas, session: &mut Session) -> bool {
        match floating(ui, "search", canvas.to_screen * self.at, |ui| self.list.show(ui, 340.0)) {
            Some(Choice::Add(node)) => canvas.add_node(session, node.clone(), self.plug.as_ref(), self.at),
            Some(Choice::AddPiece(piece)) => session.commands.push(Command::AddPiece(*piece)),
            Some(Choice::Reveal(index)) => canvas.reveal(session, *index),
            None => return true,
        }
        false
    }
}

/// The bundled looks' pieces for a search. Those that wire themselves in come first.
pub fn piece_items<T>(rank: usize, choice: impl Fn(usize) -> T) -> Vec<Item<T>> {
    let item = |(index, piece): (usize, &PresetPiece)| {
        let translated = Language::ALL.iter().filter_map(|language| language.translations()?.exact(piece.title()));
        Item {
            title: message(&format!("{} (several nodes)", tr(piece.title()))),
            detail: message(&format!("from {}", tr(&piece.look.title))),
            dot: theme::category("piece"),
            help: tr(&piece.frame.text).to_owned(),
            keywords: translated.chain([piece.title(), &piece.look.title, "piece"]).map(str::to_owned).collect(),
            rank: rank + usize::from(piece.frame.piece.is_none()),
            choice: choice(index),
        }
    };
    let mut items: Vec<Item<T>> = PresetPiece::bundled().iter().enumerate().map(item).collect();
    items.sort_by_key(|item| item.rank);
    items
}
