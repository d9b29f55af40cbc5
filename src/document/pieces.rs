//! The titled frames of the bundled looks, as pieces that another graph can take with all that they need.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::presets;
use super::{Declaration, End, Frame, Graph, Look, Node, NodeIndex, Role, Scope, is_default};
use crate::library::Value;
use crate::util::names;

/// How a frame's nodes join the colour that a graph has so far. Sockets are written `node.socket`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Piece {
    /// In place of the frame's own.
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// The input that takes the colour so far.
    #[serde(skip_serializing_if = "is_default")]
    pub input: Option<String>,
    /// The result, or an output node such as an outline.
    pub output: String,
    /// The node that combines the colour so far with the result. Without one, the result is the new colour.
    #[serde(skip_serializing_if = "is_default")]
    pub join: Option<String>,
    /// The only parts that it is for.
    #[serde(skip_serializing_if = "is_default")]
    pub role: Option<Role>,
}

pub struct PresetPiece {
    pub look: Arc<Look>,
    graph: Arc<Graph>,
    pub frame: Frame,
}

static BUNDLED: LazyLock<Vec<PresetPiece>> = LazyLock::new(|| {
    let mut all = Vec::new();
    for look in presets::all().iter().filter(|preset| preset.path.is_none()).filter_map(|preset| preset.look().ok()) {
        let (look, mut titles) = (Arc::new(look), BTreeSet::new());
        let mut frames: Vec<(&Arc<Graph>, &Frame)> =
            look.graphs.values().flat_map(|graph| graph.frames.iter().map(move |frame| (graph, frame))).collect();
        // The graphs of one look repeat their frames.
        frames.sort_by_key(|(_, frame)| frame.piece.is_none());
        for (graph, frame) in frames {
            let piece = PresetPiece { look: look.clone(), graph: graph.clone(), frame: frame.clone() };
            if !piece.roots().is_empty() && titles.insert(piece.title().to_owned()) {
                all.push(piece);
            }
        }
    }
    all
});

fn end_named(graph: &Graph, socket: &str) -> Option<End> {
    let (node, socket) = socket.split_once('.').unwrap_or((socket, ""));
    Some(End::new(graph.find(node)?, socket))
}

impl PresetPiece {
    pub fn bundled() -> &'static [Self] {
        &BUNDLED
    }

    pub fn title(&self) -> &str {
        self.frame
            .piece
            .as_ref()
            .map(|piece| &piece.title)
            .filter(|title| !title.is_empty())
            .unwrap_or(&self.frame.title)
    }

    pub fn role(&self) -> Option<Role> {
        self.frame.piece.as_ref()?.role
    }

    /// The nodes whose results are wanted. A frame that holds the Surface is the whole look, and so has none.
    fn roots(&self) -> Vec<NodeIndex> {
        if let Some(piece) = &self.frame.piece {
            return Vec::from_iter(end_named(&self.graph, &piece.output).map(|end| end.node));
        }
        let [left, top, width, height] = self.frame.rect;
        let is_inside = |[x, y]: [f32; 2]| (left..left + width).contains(&x) && (top..top + height).contains(&y);
        let inside: Vec<_> = self.graph.nodes().filter(|(_, node)| node.position.is_some_and(is_inside)).collect();
        if inside.iter().any(|(_, node)| node.kind == "surface") {
            return Vec::new();
        }
        inside.into_iter().map(|(index, _)| index).collect()
    }

    /// Its nodes and all that feeds them, as a clipboard would hold them.
    fn clip(&self) -> Option<Look> {
        let mut graph = (*self.graph).clone();
        if let Some(input) = self.frame.piece.as_ref().and_then(|piece| end_named(&graph, piece.input.as_ref()?)) {
            graph.clear(&input);
        }
        let (mut needed, mut pending) = (BTreeSet::new(), self.roots());
        while let Some(node) = pending.pop() {
            if needed.insert(node) {
                pending.extend(graph.incoming(node).map(|(source, _)| source));
            }
        }
        Look::parse(&self.look.copy(&graph, &Vec::from_iter(needed), &[]), "piece").ok()
    }
}

impl Look {
    /// Adds a piece's nodes at `at`, puts them before the Surface where the piece says how, and returns them.
    pub fn add_piece(&mut self, scope: &Scope, source: &PresetPiece, at: [f32; 2]) -> Option<Vec<NodeIndex>> {
        let (mut clip, target) = (source.clip()?, self.graph(scope)?);
        let color = target.nodes().find(|(_, node)| node.kind == "surface").map(|(index, _)| End::new(index, "color"));
        let [before, after] = ["color_so_far", "new_color"].map(|id| names::unique(id, |id| target.find(id).is_some()));
        let piece = source.frame.piece.as_ref().filter(|piece| piece.input.is_some() || piece.join.is_some());
        if let Some(piece) = piece.filter(|_| color.is_some()) {
            let only_for = piece.role.filter(|role| role.id() != scope.name());
            let id = format!("{}_amount", source.title().to_lowercase().replace(' ', "_"));
            let amount =
                names::unique(&id, |name| self.parameters.contains_key(name) || clip.parameters.contains_key(name));
            let help = "How much of this piece shows. 0 turns it off.".to_owned();
            let declaration = Declaration {
                value: Some(Value::Number(1.0)),
                range: Some([0.0, 2.0]),
                help,
                ..Declaration::default()
            };
            clip.parameters.shift_insert(0, amount.clone(), declaration);
            wire_between(Arc::make_mut(&mut clip.graphs[0]), piece, only_for, amount, [&before, &after]);
        }
        self.bake_maps |= source.look.bake_maps && clip.to_text().contains("\"game_map\"");
        let known = self.parameters.len();
        let added = self.paste(scope, clip, at)?;
        // The new values head the list under the piece's name, where the artist will look for them.
        for place in known..self.parameters.len() {
            source.title().clone_into(&mut self.parameters[place].section);
            self.parameters.move_index(place, place - known);
        }
        let graph = self.graph_mut(scope)?;
        if let (Some(color), Some(before), Some(after)) = (color, graph.find(&before), graph.find(&after)) {
            graph.feed_like(&End::new(before, "value"), &color);
            graph.connect(&End::new(after, "value"), &color);
        }
        Some(added)
    }
}

/// Gives the piece a reroute at each end, with these ids.
fn wire_between(
    graph: &mut Graph,
    piece: &Piece,
    only_for: Option<Role>,
    amount: String,
    ids: [&str; 2],
) -> Option<()> {
    let corner = graph.nodes().next()?.1.position?;
    let [before, after] =
        ids.map(|id| End::new(graph.add(Node { id: id.into(), ..Node::new("reroute", corner) }), "value"));
    if let Some(input) = piece.input.as_ref().and_then(|input| end_named(graph, input)) {
        graph.connect(&before, &input);
    }
    let mut result = end_named(graph, &piece.output)?;
    let combine = |graph: &mut Graph, kind: &str, result: &End| {
        let node = graph.add(Node::new(kind, corner));
        graph.connect(&before, &End::new(node, "a"));
        graph.connect(result, &End::new(node, "b"));
        End::new(node, "value")
    };
    if let Some(kind) = &piece.join {
        result = combine(graph, kind, &result);
    }
    result = combine(graph, "mix", &result);
    graph.set(&End::new(result.node, "t"), Value::Parameter(amount));
    if let Some(role) = only_for {
        result = combine(graph, "mix", &result);
        let roles = graph.add(Node::new("part_role", corner));
        graph.connect(&End::new(roles, role.id()), &End::new(result.node, "t"));
    }
    graph.connect(&result, &after);
    Some(())
}
