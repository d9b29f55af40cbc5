//! The search box: adds a node from the library, or finds one in the graph.

use eframe::egui::{self, Key, Modifiers, Pos2, Sense, Ui, vec2};
use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;

use super::Canvas;
use super::layout::{HEADER, NODE_WIDTH};
use super::popups::floating;
use crate::document::{Node, NodeIndex, Scope};
use crate::editor::session::Session;
use crate::editor::theme;
use crate::editor::wiring::{self, Plug};
use crate::library::{Kind, Value};
use crate::util::names;

/// The order in which categories are listed before anything is typed.
const CATEGORIES: [&str; 10] =
    ["toon", "output", "input", "parameter", "texture", "color", "math", "vector", "uv", "procedural"];
/// The nodes of a first material. They head the list, and win a tie.
const COMMON: [&str; 12] = [
    "half_lambert",
    "smoothstep",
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
const ROW: f32 = 22.0;

pub struct Search {
    at: Pos2,
    /// The socket that the new node is to be wired to.
    plug: Option<Plug>,
    entries: Vec<Entry>,
    query: String,
    /// Indices of entries, the best first.
    matches: Vec<usize>,
    chosen: usize,
    hint: &'static str,
}

struct Entry {
    title: String,
    category: String,
    help: String,
    keywords: Vec<String>,
    choice: Choice,
}

enum Choice {
    Add(Node),
    Reveal(NodeIndex),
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
        let entry = |node: Node| {
            let signature =
                catalog.specialize(catalog.entry(look, &node.kind).ok()?, look, session.scope(), &node).ok()?;
            let recurs = session.trail.contains(&Scope::Group(node.kind.as_str().into()));
            let fits =
                plug.as_ref().zip(plug.as_ref().and_then(|plug| session.plug_type(plug))).is_none_or(|(plug, ty)| {
                    if plug.is_output {
                        wiring::best_input(&signature, ty)
                    } else {
                        wiring::best_output(&signature, ty)
                    }
                    .is_some()
                });
            let category = if matches!(signature.kind, Kind::Parameter) { "parameter" } else { &signature.category };
            (fits && !recurs && !(in_group && matches!(signature.kind, Kind::Pass(_)))).then(|| Entry {
                title: if node.kind == "wgsl" { "Inline WGSL".to_owned() } else { signature.title.clone() },
                category: category.to_owned(),
                help: signature.help.clone(),
                keywords: signature.keywords.iter().cloned().chain([node.id.replace('_', " ")]).collect(),
                choice: Choice::Add(node),
            })
        };
        let mut entries: Vec<Entry> = catalog.ids(look).map(new).chain(parameters).filter_map(entry).collect();
        entries.sort_by_cached_key(|entry| {
            (
                entry.commonness(),
                CATEGORIES.iter().position(|known| *known == entry.category).unwrap_or(usize::MAX),
                entry.category.clone(),
                entry.title.clone(),
            )
        });
        Self::new(at, plug, entries, "Search nodes")
    }

    pub fn find(session: &Session, canvas: &Canvas, at: Pos2) -> Self {
        let entry = |node: &super::NodeBox| {
            let own = &session.graph()[node.index];
            Entry {
                title: if own.label.is_empty() { node.signature.title.clone() } else { own.label.clone() },
                category: node.signature.category.clone(),
                help: format!("{} (`{}`)", node.signature.title, own.id),
                keywords: [&*own.id, &node.signature.title]
                    .into_iter()
                    .chain(own.parameters())
                    .map(|word| word.replace('_', " "))
                    .collect(),
                choice: Choice::Reveal(node.index),
            }
        };
        Self::new(at, None, canvas.layout.nodes.iter().map(entry).collect(), "Find in this graph")
    }

    fn new(at: Pos2, plug: Option<Plug>, entries: Vec<Entry>, hint: &'static str) -> Self {
        Self { at, plug, matches: (0..entries.len()).collect(), entries, query: String::new(), chosen: 0, hint }
    }

    fn rank(&mut self) {
        let (matcher, query) =
            (SkimMatcherV2::default().ignore_case(), self.query.trim().to_lowercase().replace("colour", "color"));
        let score = |entry: &Entry| {
            let title = entry.title.to_lowercase().replace("colour", "color");
            let tier = match () {
                () if title == query => 5,
                () if title.starts_with(&query) || entry.keywords.iter().any(|word| word.to_lowercase() == query) => 4,
                () if title.contains(&query) => 3,
                () if entry.category == query
                    || entry.keywords.iter().any(|word| word.to_lowercase().contains(&query)) =>
                {
                    2
                }
                () => 0,
            };
            let fuzzy = matcher
                .fuzzy_match(&title, &query)
                .or_else(|| (strsim::jaro_winkler(&title, &query) > 0.88).then_some(0));
            (tier > 0 || fuzzy.is_some())
                .then(|| (tier, std::cmp::Reverse(entry.commonness()), fuzzy.unwrap_or(0), -(title.len() as i64)))
        };
        let mut scored: Vec<_> =
            self.entries.iter().enumerate().filter_map(|(index, entry)| Some((score(entry)?, index))).collect();
        if !query.is_empty() {
            scored.sort_by_key(|(score, _)| std::cmp::Reverse(*score));
        }
        (self.matches, self.chosen) = (scored.into_iter().map(|(_, index)| index).collect(), 0);
    }

    /// Returns whether it stays open.
    pub fn show(&mut self, ui: &Ui, canvas: &mut Canvas, session: &mut Session) -> bool {
        let Some(entry) = floating(ui, "search", canvas.to_screen * self.at, |ui| self.contents(ui)) else {
            return true;
        };
        ui.memory_mut(egui::Memory::stop_text_input);
        match self.entries.swap_remove(entry).choice {
            Choice::Add(node) => session.add_node(node, self.plug.as_ref()),
            Choice::Reveal(index) => canvas.reveal(session, index),
        }
        false
    }

    /// Returns the entry that was picked.
    fn contents(&mut self, ui: &mut Ui) -> Option<usize> {
        ui.set_width(290.0);
        let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
            .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let typed = ui.add(
            egui::TextEdit::singleline(&mut self.query).hint_text(self.hint).desired_width(f32::INFINITY).margin(5.0),
        );
        typed.request_focus();
        if typed.changed() {
            self.rank();
        }
        self.chosen =
            (self.chosen + usize::from(down)).saturating_sub(usize::from(up)).min(self.matches.len().saturating_sub(1));
        let mut picked = self.matches.get(self.chosen).copied().filter(|_| enter);
        let list =
            egui::ScrollArea::vertical().auto_shrink(false).max_height(11.0 * ROW).min_scrolled_height(11.0 * ROW);
        list.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (place, &index) in self.matches.iter().enumerate() {
                let response = self.entries[index].row(ui, place == self.chosen);
                if place == self.chosen && (up || down || typed.changed()) {
                    response.scroll_to_me(None);
                }
                if response.hovered() && ui.input(|input| input.pointer.is_moving()) {
                    self.chosen = place;
                }
                picked = picked.or(response.clicked().then_some(index));
            }
        });
        ui.separator();
        let help = self.matches.get(self.chosen).map_or("Nothing matches.", |&index| &self.entries[index].help);
        let mut job =
            egui::text::LayoutJob::simple(help.to_owned(), egui::FontId::proportional(12.0), theme::DIM, 290.0);
        job.wrap.max_rows = 3;
        let (rect, _) = ui.allocate_exact_size(vec2(290.0, 46.0), Sense::hover());
        ui.painter().galley(rect.min, ui.painter().layout_job(job), theme::DIM);
        picked
    }
}

impl Entry {
    /// Lower is more common.
    fn commonness(&self) -> usize {
        COMMON
            .iter()
            .position(|common| matches!(&self.choice, Choice::Add(node) if node.kind == *common))
            .unwrap_or(COMMON.len())
    }

    fn row(&self, ui: &mut Ui, chosen: bool) -> egui::Response {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, &self.title));
        if ui.is_rect_visible(rect) {
            let (painter, font) = (ui.painter(), egui::FontId::proportional);
            painter.rect_filled(rect, 4.0, if chosen { theme::ACCENT_FILL } else { egui::Color32::TRANSPARENT });
            painter.circle_filled(rect.left_center() + vec2(10.0, 0.0), 4.5, theme::category(&self.category));
            painter.text(
                rect.left_center() + vec2(22.0, 0.0),
                egui::Align2::LEFT_CENTER,
                &self.title,
                font(13.0),
                theme::TEXT,
            );
            painter.text(
                rect.right_center() - vec2(12.0, 0.0),
                egui::Align2::RIGHT_CENTER,
                names::title_case(&self.category),
                font(11.0),
                theme::DIM,
            );
        }
        response
    }
}
