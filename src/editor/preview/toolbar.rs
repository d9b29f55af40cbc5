//! The buttons above the preview.

use eframe::egui::{self, Ui};

use super::{Engine, Viewport, motion_menu};
use crate::character::ModelSource;
use crate::editor::commands::{self, Command};
use crate::editor::fields::{self, color_button, number};
use crate::editor::session::Session;
use crate::editor::theme::icon;
use crate::render::{Background, Framing};

pub(super) fn toggle(ui: &mut Ui, on: bool, glyph: &str, name: &str) -> bool {
    let response = ui.selectable_label(on, egui::RichText::new(glyph).size(15.0)).on_hover_text(name);
    response.widget_info(|| egui::WidgetInfo::selected(egui::WidgetType::Button, true, on, name));
    response.clicked()
}

impl Viewport {
    pub(super) fn toolbar(&mut self, ui: &mut Ui, session: &mut Session, engine: &Engine) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            ui.spacing_mut().button_padding.x = 5.0;
            ui.menu_button(format!("Model {}", icon::CARET_DOWN), |ui| {
                commands::item(ui, session, Command::LoadModel);
                ui.separator();
                [ModelSource::Bundled, ModelSource::Sphere, ModelSource::Quad]
                    .into_iter()
                    .for_each(|source| commands::item(ui, session, Command::UseModel(source)));
            });
            ui.separator();
            for (framing, glyph, name) in
                [(Framing::Body, icon::PERSON, "Frame the body"), (Framing::Face, icon::SMILEY, "Frame the face")]
            {
                if toggle(ui, self.fitted && self.framing == framing, glyph, name) {
                    self.framing = framing;
                    self.fitted = true;
                    self.timeline.follows_camera = false;
                }
            }
            ui.separator();
            self.sweeping ^= toggle(ui, self.sweeping, icon::SUN, "Sweep the light");
            self.turning ^= toggle(ui, self.turning, icon::ARROWS_CLOCKWISE, "Turntable");
            if toggle(ui, self.pinned.is_some(), icon::SQUARE_SPLIT_HORIZONTAL, "Pin this picture to compare with") {
                self.pinned = engine.prepared.clone().filter(|_| self.pinned.is_none());
            }
            if toggle(ui, false, icon::CAMERA, "Save picture") {
                session.commands.push(Command::SavePicture);
            }
            ui.separator();
            let stays_open =
                egui::containers::menu::MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
            egui::containers::menu::MenuButton::new(format!("Pose {}", icon::CARET_DOWN))
                .config(stays_open.clone())
                .ui(ui, |ui| self.pose(ui));
            let rig = engine.prepared.as_ref().map(|prepared| &prepared.character.model.rig);
            egui::containers::menu::MenuButton::new(format!("Motion {}", icon::CARET_DOWN))
                .config(stays_open)
                .ui(ui, |ui| motion_menu::show(ui, &mut self.timeline, session, rig));
        });
    }

    fn pose(&mut self, ui: &mut Ui) {
        ui.set_width(230.0);
        let [turn, nod] = &mut self.view.head;
        for (name, value, range) in [
            ("Head Turn", turn, [-70.0, 70.0]),
            ("Head Nod", nod, [-35.0, 35.0]),
            ("Field of View", &mut self.view.camera.fov, [10.0, 90.0]),
        ] {
            fields::row(ui, name, "In degrees.", |ui| number(ui, value, name, Some(range), true, ui.available_width()));
            *value = value.clamp(range[0] as f32, range[1] as f32);
        }
        ui.checkbox(&mut self.view.camera.orthographic, "Orthographic");
        if ui.button("Reset Camera, Head and Light").clicked() {
            (self.view.camera, self.view.head, self.view.light, self.fitted) =
                (Default::default(), [0.0; 2], None, true);
        }
    }

    /// Settings of the view that are not saved with the look.
    pub fn options(&mut self, ui: &mut Ui) {
        let mut transparent = !matches!(self.view.background, Background::Color(_));
        if ui.checkbox(&mut transparent, "Transparent background").changed() {
            self.view.background = if transparent { Background::Premultiplied } else { Background::default() };
        }
        if let Background::Color(color) = &mut self.view.background {
            fields::row(ui, "Background", "", |ui| color_button(ui, color, false));
        }
        ui.checkbox(&mut self.view.show_nan, "Mark NaN and infinity")
            .on_hover_text("Magenta where a value is not a number, cyan where it is infinite.");
    }
}
