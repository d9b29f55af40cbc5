//! The panels of the Nodes screen, which the artist can drag by their tabs into any arrangement.

use eframe::egui::{self, Rect, Ui};
use egui_tiles::{Behavior, Container, Linear, LinearDir, SimplificationOptions, TileId, Tiles, Tree, UiResponse};
use serde::{Deserialize, Serialize};

use crate::editor::language::tr;
use crate::editor::widgets::theme;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Pane {
    Parameters,
    Node,
    Parts,
    Scene,
    Graph,
    Code,
    Character,
}

impl Pane {
    pub const INSPECTOR: [Self; 4] = [Self::Parameters, Self::Node, Self::Parts, Self::Scene];

    pub fn title(self) -> &'static str {
        match self {
            Self::Parameters => "Parameters",
            Self::Node => "Node",
            Self::Parts => "Parts",
            Self::Scene => "Scene",
            Self::Graph => "Node Graph",
            Self::Code => "Generated WGSL",
            Self::Character => "Character",
        }
    }
}

pub struct Dock(Tree<Pane>);

impl Default for Dock {
    fn default() -> Self {
        let mut tiles = Tiles::default();
        let mut tabs = |panes: &[Pane]| {
            let panes = panes.iter().map(|pane| tiles.insert_pane(*pane)).collect();
            tiles.insert_tab_tile(panes)
        };
        let inspector = tabs(&Pane::INSPECTOR);
        let [graph, code, character] = [Pane::Graph, Pane::Code, Pane::Character].map(|pane| tabs(&[pane]));
        let middle = tiles.insert_container(Linear::new_binary(LinearDir::Vertical, [graph, code], 0.7));
        let mut columns = Linear::new(LinearDir::Horizontal, vec![inspector, middle, character]);
        for (column, share) in [(inspector, 0.65), (middle, 1.5), (character, 0.85)] {
            columns.shares.set_share(column, share);
        }
        let root = tiles.insert_container(Container::Linear(columns));
        let mut dock = Self(Tree::new("dock", root, tiles));
        dock.set_shown(Pane::Code, false);
        dock
    }
}

impl Dock {
    /// None unless it has every pane.
    pub fn from_json(json: &serde_json::Value) -> Option<Self> {
        let mut tree: Tree<Pane> = serde_json::from_value(json.clone()).ok()?;
        tree.gc(&mut PaneDrawer(|_: &mut Ui, _| {}));
        let mut all = Pane::INSPECTOR.into_iter().chain([Pane::Graph, Pane::Code, Pane::Character]);
        all.all(|pane| tree.tiles.find_pane(&pane).is_some()).then_some(Self(tree))
    }

    pub fn to_json(&self) -> serde_json::Value {
        serde_json::to_value(&self.0).unwrap_or_default()
    }

    /// Whether it is on the screen, and not hidden or behind another tab.
    pub fn is_shown(&self, pane: Pane) -> bool {
        self.0.tiles.find_pane(&pane).is_some_and(|tile| self.0.active_tiles().contains(&tile))
    }

    pub fn set_shown(&mut self, pane: Pane, is_shown: bool) {
        if let Some(tile) = self.0.tiles.find_pane(&pane) {
            self.0.set_visible(tile, is_shown);
        }
    }

    /// Puts its tab in front, unless that would cover the graph or the character.
    pub fn bring_up(&mut self, pane: Pane) {
        let tabs_of = |pane| self.0.tiles.parent_of(self.0.tiles.find_pane(&pane)?);
        let is_covering = |main| main != pane && tabs_of(main) == tabs_of(pane) && self.is_shown(main);
        if !is_covering(Pane::Graph) && !is_covering(Pane::Character) {
            let own = self.0.tiles.find_pane(&pane);
            self.0.make_active(|tile, _| Some(tile) == own);
        }
    }

    /// Hides these panes if any of them is on the screen, and shows them if none is.
    pub fn toggle(&mut self, panes: &[Pane]) {
        let shows = !panes.iter().any(|pane| self.is_shown(*pane));
        for &pane in panes.iter().rev() {
            self.set_shown(pane, shows);
            if shows {
                self.bring_up(pane);
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui, add: impl FnMut(&mut Ui, Pane)) {
        self.0.ui(&mut PaneDrawer(add), ui);
    }
}

struct PaneDrawer<F>(F);

impl<F: FnMut(&mut Ui, Pane)> Behavior<Pane> for PaneDrawer<F> {
    fn pane_ui(&mut self, ui: &mut Ui, _: TileId, pane: &mut Pane) -> UiResponse {
        ui.set_clip_rect(ui.max_rect());
        self.0(ui, *pane);
        UiResponse::None
    }

    fn tab_title_for_pane(&mut self, pane: &Pane) -> egui::WidgetText {
        tr(pane.title()).into()
    }

    fn tab_hover_cursor_icon(&self) -> egui::CursorIcon {
        egui::CursorIcon::Default
    }

    fn tab_outline_stroke(
        &self,
        _: &egui::Visuals,
        _: &Tiles<Pane>,
        _: TileId,
        _: &egui_tiles::TabState,
    ) -> egui::Stroke {
        egui::Stroke::NONE
    }

    fn tab_text_color(
        &self,
        _: &egui::Visuals,
        _: &Tiles<Pane>,
        _: TileId,
        state: &egui_tiles::TabState,
    ) -> egui::Color32 {
        if state.active { theme::TEXT } else { theme::DIM }
    }

    fn gap_width(&self, _: &egui::Style) -> f32 {
        2.0
    }

    fn min_size(&self) -> f32 {
        160.0
    }

    fn simplification_options(&self) -> SimplificationOptions {
        SimplificationOptions { all_panes_must_have_tabs: true, ..SimplificationOptions::default() }
    }

    /// In front, since the character is drawn after the dock.
    fn paint_drag_preview(&self, _: &egui::Visuals, painter: &egui::Painter, _: Option<Rect>, place: Rect) {
        let front = painter.ctx().layer_painter(egui::LayerId::new(egui::Order::Foreground, "dock".into()));
        front.rect(place, 2.0, theme::ACCENT.gamma_multiply(0.2), (1.5, theme::ACCENT), egui::StrokeKind::Inside);
    }
}
