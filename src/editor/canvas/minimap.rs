//! A map of the whole graph in a corner, shown while some of it is out of view. Pressing it goes there.

use eframe::egui::emath::RectTransform;
use eframe::egui::{self, Mesh, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::{Canvas, layout};
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::widgets::theme;

const LARGEST: Vec2 = vec2(150.0, 100.0);

impl Canvas {
    pub(super) fn minimap(&mut self, ui: &Ui, session: &Session) {
        let whole = self.layout.whole(session.graph());
        if !whole.is_finite() || self.visible().contains_rect(whole) {
            return;
        }
        let size = whole.size() * (LARGEST / whole.size()).min_elem();
        let map = Rect::from_min_size(self.rect.max - size - Vec2::splat(14.0), size);
        let (to_map, outer) = (RectTransform::from_to(whole, map), map.expand(5.0));
        let painter = ui.painter_at(outer);
        painter.rect(outer, 5.0, theme::PANEL, Stroke::new(1.0, theme::RAISED), StrokeKind::Inside);
        let mut blocks = Mesh::default();
        session
            .graph()
            .frames
            .iter()
            .for_each(|frame| blocks.add_colored_rect(to_map.transform_rect(layout::frame_rect(frame)), theme::NODE));
        self.layout.nodes.iter().for_each(|node| {
            blocks.add_colored_rect(to_map.transform_rect(node.rect), theme::category(&node.signature.category))
        });
        painter.add(blocks);
        painter.rect_stroke(
            to_map.transform_rect(self.visible()).intersect(outer),
            2.0,
            Stroke::new(1.0, theme::TEXT),
            StrokeKind::Inside,
        );
        let response = ui.interact(outer, ui.id().with("minimap"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, tr("Minimap")));
        if let Some(pointer) = response.interact_pointer_pos() {
            self.look_at(session, to_map.inverse() * map.clamp(pointer), self.to_screen.scaling);
            ui.ctx().request_repaint();
        }
    }
}
