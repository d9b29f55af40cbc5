//! The buttons above the preview.

use eframe::egui::Ui;

use super::{Engine, Viewport, motion_menu};
use crate::character::ModelSource;
use crate::editor::commands::Command;
use crate::editor::fields::menu_item;
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::widgets::color::color_button;
use crate::editor::widgets::number::number;
use crate::editor::widgets::rows::{row, sticky_menu, toggle, with_icon};
use crate::editor::widgets::theme::icon;
use crate::render::{Background, Framing};

impl Viewport {
    pub(super) fn toolbar(&mut self, ui: &mut Ui, session: &mut Session, engine: &Engine) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            ui.spacing_mut().button_padding.x = 5.0;
            ui.menu_button(format!("{} {}", tr("Model"), icon::CARET_DOWN), |ui| {
                menu_item(ui, session, Command::LoadModel);
                menu_item(ui, session, Command::LoadModelFolder);
                ui.separator();
                [ModelSource::Bundled, ModelSource::Sphere, ModelSource::Quad]
                    .into_iter()
                    .for_each(|source| menu_item(ui, session, Command::UseModel(source)));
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
            sticky_menu(ui, "Pose", |ui| self.pose(ui));
            let rig = engine.prepared.as_ref().map(|prepared| &prepared.character.model.rig);
            sticky_menu(ui, "Motion", |ui| motion_menu::show(ui, &mut self.timeline, session, rig));
            let paint = ui.selectable_label(self.brush.is_on, with_icon(icon::PAINT_BRUSH, "Paint"));
            if paint.on_hover_text(tr("Brush shade, light or a thinner outline onto the character.")).clicked() {
                session.commands.push(Command::TogglePaint);
            }
            if toggle(ui, false, icon::CORNERS_OUT, "Fill the window, or go back to the panel") {
                session.commands.push(Command::FillWindow);
            }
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
            row(ui, tr(name), "In degrees.", |ui| number(ui, value, tr(name), Some(range), true, ui.available_width()));
            *value = value.clamp(range[0] as f32, range[1] as f32);
        }
        ui.checkbox(&mut self.view.camera.orthographic, tr("Orthographic"));
        if ui.button(tr("Reset Camera and Head")).clicked() {
            self.view.camera = Default::default();
            self.view.head = [0.0; 2];
            self.fitted = true;
            self.steering = Default::default();
        }
    }

    /// Settings of the view that are not saved with the look.
    pub fn options(&mut self, ui: &mut Ui) {
        let mut transparent = !matches!(self.view.background, Background::Color(_));
        if ui.checkbox(&mut transparent, tr("Transparent background")).changed() {
            self.view.background = if transparent { Background::Premultiplied } else { Background::default() };
        }
        if let Background::Color(color) = &mut self.view.background {
            row(ui, tr("Background"), "", |ui| color_button(ui, color, false));
        }
        ui.checkbox(&mut self.view.show_nan, tr("Mark NaN and infinity"))
            .on_hover_text(tr("Magenta where a value is not a number, cyan where it is infinite."));
    }
}
