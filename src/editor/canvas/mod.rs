//! The node canvas.
//!
//! It is painted directly, from a [`Layout`] in graph units, instead of from a widget a socket. Text is
//! therefore laid out at its size on screen and stays sharp at any zoom, and what is off screen or too
//! small to read costs nothing.

mod actions;
mod gestures;
mod hit;
mod layout;
mod minimap;
mod paint;
mod paint_node;
mod pieces;
mod pixel_card;
mod popups;
mod search;
mod tidy;

use std::collections::HashMap;

use eframe::egui::emath::TSTransform;
use eframe::egui::{self, Pos2, Rect, Ui, vec2};

use self::gestures::Gesture;
use self::hit::Hit;
pub use self::layout::Layout;
#[cfg(feature = "internals")]
pub use self::layout::{NodeBox, frame_rect};
use self::paint::DETAIL_ZOOM;
pub use self::pixel_card::pixel_card;
use self::popups::Popup;
pub use self::search::piece_items;
pub use self::tidy::{place_unplaced, tidy};
use crate::document::{NodeIndex, Scope};
use crate::editor::commands::Scrolling;
use crate::editor::language::tr;
use crate::editor::preview::{PixelValues, Thumbnails};
use crate::editor::session::{Selection, Session};
use crate::editor::widgets::rows::fill_panel;

const ZOOMS: [f32; 2] = [0.02, 3.0];

pub struct Canvas {
    /// From graph units to points from the canvas's corner, for each graph that has been shown.
    views: HashMap<Scope, TSTransform>,
    /// From graph units to the window, for the open graph.
    pub to_screen: TSTransform,
    pub rect: Rect,
    pub layout: Layout,
    /// The revision, generation and graph that the layout is of.
    laid_out: Option<(u64, u64, Scope)>,
    gesture: Gesture,
    popup: Option<Popup>,
    /// What was under the pointer when its context menu opened, and where.
    menu: Option<(Hit, Pos2)>,
    /// In graph units, while the pointer is over the canvas.
    pointer: Option<Pos2>,
    /// When a button or key was last let go.
    last_release: f64,
    /// When a touchpad last scrolled.
    last_touch: f64,
}

/// What the preview has worked out for the nodes.
#[derive(Clone, Copy, Default)]
pub struct NodeResults<'a> {
    pub thumbnails: Option<&'a Thumbnails>,
    pub pixel: Option<&'a PixelValues>,
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            views: HashMap::new(),
            to_screen: TSTransform::IDENTITY,
            rect: Rect::from_min_size(Pos2::ZERO, vec2(800.0, 600.0)),
            layout: Layout::default(),
            laid_out: None,
            gesture: Gesture::Idle,
            popup: None,
            menu: None,
            pointer: None,
            last_release: 0.0,
            last_touch: f64::NEG_INFINITY,
        }
    }
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, results: NodeResults, scrolling: Scrolling) {
        let (rect, response) = fill_panel(ui);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, tr("Canvas")));
        self.rect = rect;
        self.refresh(session);
        let hit = self.interact(ui, &response, session, scrolling);
        self.context_menu(&response, session);
        self.show_popup(ui, session);
        self.refresh(session);
        self.paint(&ui.painter_at(rect), session, results, &hit);
        self.explain(&response, session, &hit);
        self.minimap(ui, session);
    }

    /// Brings the layout and the view up to date with the session.
    fn refresh(&mut self, session: &mut Session) {
        let key = |session: &Session| Some((session.document.revision(), session.generation, session.scope().clone()));
        if self.laid_out != key(session) {
            if self.laid_out.as_ref().is_some_and(|(_, _, scope)| scope != session.scope()) {
                self.let_go();
            }
            place_unplaced(session);
            self.layout = Layout::new(session.graph(), session.checked_graph());
            self.laid_out = key(session);
        }
        match self.views.get(session.scope()) {
            Some(view) => self.to_screen = TSTransform::from_translation(self.rect.min.to_vec2()) * *view,
            None => self.first_view(session),
        }
    }

    /// Drops whatever refers to nodes, for when they may be gone.
    pub fn let_go(&mut self) {
        (self.gesture, self.popup, self.menu) = (Gesture::Idle, None, None);
    }

    /// For an undo, which is most often of what was just done in a value's editor.
    pub fn let_go_but_for_editor(&mut self) {
        let editor = self.popup.take_if(|popup| matches!(popup, Popup::Editor(_)));
        self.let_go();
        self.popup = editor;
    }

    pub fn is_editing_a_value(&self) -> bool {
        matches!(self.popup, Some(Popup::Editor(_)))
    }

    fn set_view(&mut self, session: &Session, to_screen: TSTransform) {
        self.to_screen = to_screen;
        self.views.insert(session.scope().clone(), TSTransform::from_translation(-self.rect.min.to_vec2()) * to_screen);
    }

    pub fn look_at(&mut self, session: &Session, center: Pos2, zoom: f32) {
        self.set_view(session, TSTransform::new(self.rect.center().to_vec2() - center.to_vec2() * zoom, zoom));
    }

    /// Fits an area into view, at no more than life size.
    fn frame(&mut self, session: &Session, area: Rect) {
        let area = if area.is_finite() { area } else { Rect::ZERO };
        let zoom = ((self.rect.size() - vec2(40.0, 40.0)) / area.size().max(vec2(1.0, 1.0))).min_elem();
        self.look_at(session, area.center(), zoom.clamp(ZOOMS[0], 1.0));
    }

    /// All of a graph, unless it is large and has no frames whose titles could be read from afar.
    fn first_view(&mut self, session: &Session) {
        let whole = self.layout.whole(session.graph());
        self.frame(session, whole);
        if session.graph().frames.is_empty() && self.to_screen.scaling < DETAIL_ZOOM {
            let first = self.layout.nodes.iter().map(|node| node.rect).min_by(|a, b| a.left().total_cmp(&b.left()));
            self.look_closely(session, first.map_or(whole, |first| first.with_max_x(whole.right())));
        }
    }

    /// All of an area if it can be read at that size, or else its beginning.
    fn look_closely(&mut self, session: &Session, area: Rect) {
        const READABLE: f32 = 0.7;
        self.frame(session, area);
        if self.to_screen.scaling < 0.8 * READABLE {
            let half = (self.rect.size() - vec2(40.0, 40.0)) / (2.0 * READABLE);
            self.look_at(session, (area.min + half).min(area.center()), READABLE);
        }
    }

    pub fn reveal(&mut self, session: &mut Session, node: NodeIndex) {
        session.selection = Selection::of([node]);
        self.show_selection(session);
    }

    /// Brings the selected nodes into view at a size that can be read, or the first where they lie far apart.
    pub fn show_selection(&mut self, session: &mut Session) {
        self.refresh(session);
        self.frame(session, self.layout.bounds(session.selection.node_list()).expand(140.0));
        if self.to_screen.scaling < 0.6
            && let Some(&first) = session.selection.nodes.first()
        {
            self.look_at(session, self.layout.bounds([first]).center(), 0.8);
        }
    }

    /// Makes room for a card at the left.
    pub fn shift_right(&mut self, session: &Session) {
        self.set_view(session, TSTransform::from_translation(vec2(130.0, 0.0)) * self.to_screen);
    }

    fn visible(&self) -> Rect {
        self.to_screen.inverse() * self.rect
    }

    /// Where something new goes: at the pointer, or else in the middle.
    fn drop_point(&self, context: &egui::Context) -> Pos2 {
        let pointer = context.input(|input| input.pointer.latest_pos()).filter(|pointer| self.rect.contains(*pointer));
        (self.to_screen.inverse() * pointer.unwrap_or(self.rect.center())).round()
    }

    /// The nodes whose thumbnails can be seen.
    pub fn thumbnails_in_view(&mut self, session: &mut Session) -> Vec<NodeIndex> {
        self.refresh(session);
        let (visible, large_enough) = (self.visible(), self.to_screen.scaling >= paint::THUMBNAIL_ZOOM);
        self.layout
            .nodes
            .iter()
            .filter(|node| large_enough && node.has_thumbnail && visible.intersects(node.thumbnail_rect()))
            .map(|node| node.index)
            .collect()
    }
}
