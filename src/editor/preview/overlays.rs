//! What lies over the picture: the wipe, the clicked point, the value under the pointer, and banners.

use std::sync::Arc;

use eframe::egui::{self, Align2, Color32, FontId, Rect, Response, Sense, Stroke, Ui, pos2, vec2};

use super::pixel::Mark;
use super::{Engine, Viewport};
use crate::character::Character;
use crate::document::Scope;
use crate::editor::language::{message, title_of, tr};
use crate::editor::session::Session;
use crate::editor::widgets::number::format_number;
use crate::editor::widgets::rows::caption;
use crate::editor::widgets::task::Task;
use crate::editor::widgets::theme::{self, icon};
use crate::util::color;

impl Viewport {
    pub(super) fn compare(&mut self, ui: &Ui) {
        let (Some(before), Some(_), rect) = (&self.before, &self.pinned, self.rect) else { return };
        let x = rect.left() + self.wipe * rect.width();
        before.paint(ui, rect, self.wipe);
        ui.painter().vline(x, rect.y_range(), Stroke::new(1.5, Color32::WHITE));
        ui.painter().circle_filled(pos2(x, rect.center().y), 11.0, Color32::WHITE);
        ui.painter().text(
            pos2(x, rect.center().y),
            Align2::CENTER_CENTER,
            icon::ARROWS_HORIZONTAL,
            FontId::proportional(14.0),
            theme::CANVAS,
        );
        caption(ui, pos2(x - 12.0, rect.bottom() - 44.0), Align2::RIGHT_BOTTOM, tr("Pinned"));
        caption(ui, pos2(x + 12.0, rect.bottom() - 44.0), Align2::LEFT_BOTTOM, tr("Now"));
        let handle =
            ui.interact(Rect::from_x_y_ranges(x - 10.0..=x + 10.0, rect.y_range()), ui.id().with("wipe"), Sense::DRAG);
        handle.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, tr("Wipe")));
        if let Some(pointer) = handle.on_hover_cursor(egui::CursorIcon::ResizeHorizontal).interact_pointer_pos() {
            self.wipe = ((pointer.x - rect.left()) / rect.width()).clamp(0.0, 1.0);
        }
    }

    /// A click chooses a part, opens its graph, and marks the point whose values the canvas shows.
    pub(super) fn pick(&mut self, response: &Response, session: &mut Session, character: &Character) {
        let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) else { return };
        let hit = self.hit_at(character, &self.places(character), pointer);
        self.mark = hit.map(|hit| Mark { model: character.model.clone(), hit });
        session.part = hit.map(|hit| character.model.parts[hit.part].name.clone());
        let Some(hit) = hit else { return };
        let (name, role) = (&character.model.parts[hit.part].name, character.parts[hit.part].role);
        let graph = Scope::Role(session.look().graph_for(role).into());
        let (role, title) = (title_of(role.id()), session.graph_title(&graph));
        session.tell(format!("{name} has the role {role}, and is shaded by the {title} graph."));
        if session.trail[0] != graph {
            session.open(graph);
        }
        response.ctx.request_repaint();
    }

    pub(super) fn show_mark(&mut self, ui: &Ui, character: &Character) {
        self.mark.take_if(|mark| !Arc::ptr_eq(&mark.model, &character.model));
        let Some(mark) = self.mark.as_ref().filter(|_| self.view.head == [0.0; 2]) else { return };
        let (model, pose) = (&character.model, self.timeline.pose.as_deref());
        let point = mark.point(|vertex| {
            let rest = model.vertices[vertex].position;
            pose.map_or(rest, |pose| pose.skinned(&model.rig, vertex, rest))
        });
        let place = self.view.camera.place_of(point) * self.rect.height() / 2.0;
        let center = self.rect.center() + vec2(place.x, -place.y);
        let painter = ui.painter_at(self.rect);
        painter.circle_stroke(center, 7.0, Stroke::new(3.0, Color32::from_black_alpha(160)));
        painter.circle_stroke(center, 7.0, Stroke::new(1.5, Color32::WHITE));
    }

    pub(super) fn read_under_pointer(&mut self, ui: &Ui, response: &Response, engine: &Engine) {
        let Some(pointer) = response.hover_pos().filter(|_| !response.dragged()) else { return self.reading = None };
        let pixel = self.pixel_at(pointer);
        let is_read = self.read_from == self.now.samples && self.reading.is_some_and(|(read, _)| read == pixel);
        if !is_read
            && self.is_sharp()
            && !self.reader.is_running()
            && let Some(picture) = self.now.linear_picture()
            && pixel[0] < picture.width()
            && pixel[1] < picture.height()
        {
            self.read_from = self.now.samples;
            let gpu = engine.workshop.gpu.clone();
            self.reader = Task::start_brief(ui.ctx(), move || {
                Some((pixel, gpu.read_colors(&picture, pixel, [1, 1]).ok()?.pop()?))
            });
        }
        if let Some((_, [r, g, b, _])) = self.reading {
            let text = format!(
                "{}   {}      {}",
                tr("Before the finish, in linear RGB"),
                [r, g, b].map(format_number).join("   "),
                color::to_hex([r, g, b])
            );
            caption(ui, self.rect.left_bottom() + vec2(14.0, -12.0), Align2::LEFT_BOTTOM, &text);
        }
    }

    pub(super) fn banners(&self, ui: &mut Ui, session: &mut Session, engine: &Engine) {
        if let Some((scope, node, output)) = session.probed() {
            let signature = session.checked.graphs[scope].node(node).map(|node| &node.signature);
            let output = signature.map_or("", |signature| tr(&signature.outputs[output].title));
            let title = format!("{} {} · {output}   {}", icon::EYE, session.node_name(scope, node), icon::X);
            let size = vec2((self.rect.width() - 110.0).clamp(40.0, 280.0), 24.0);
            let button = egui::Button::new(title).fill(theme::ACCENT_FILL).wrap();
            let response = ui.place(Rect::from_min_size(self.rect.min + vec2(10.0, 10.0), size), button);
            if response
                .on_hover_text(tr("This output is shown in place of the finished colour. Click to go back."))
                .clicked()
            {
                session.set_probe(None);
            }
        }
        if let Some((share, step)) = engine.loader.progress() {
            let place = Rect::from_center_size(self.rect.center(), vec2(220.0, 22.0));
            ui.place(place, egui::ProgressBar::new(share).text(message(&step)));
        } else if let Some((share, step)) = engine.loader.bake_progress() {
            let place = Rect::from_center_size(self.rect.center_bottom() - vec2(0.0, 52.0), vec2(220.0, 22.0));
            ui.place(place, egui::ProgressBar::new(share).text(message(&step)));
        } else if engine.is_behind() || self.now.awaits_driver {
            caption(ui, self.rect.right_bottom() - vec2(14.0, 12.0), Align2::RIGHT_BOTTOM, tr("Updating…"));
        }
    }
}
