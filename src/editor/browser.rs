//! The preset browser. Its thumbnails are drawn on the character that is loaded, one after another.

use std::sync::Arc;

use eframe::egui::{self, Id, Modal, TextureHandle, vec2};

use super::commands::Command;
use super::preview::Engine;
use super::session::Session;
use super::task::Task;
use super::{dialogs, theme};
use crate::character::Character;
use crate::document::presets::{self, Preset};
use crate::document::{Catalog, Look};

const SIDE: f32 = 150.0;

#[derive(Default)]
pub struct Browser {
    pub is_open: bool,
    cards: Vec<Card>,
    drawn_on: Option<Arc<Character>>,
    drawing: Task<(String, Option<image::RgbaImage>)>,
}

struct Card {
    preset: Preset,
    look: Look,
    picture: Option<TextureHandle>,
    drawn: bool,
}

impl Browser {
    pub fn open(&mut self, context: &egui::Context, engine: &Engine) {
        let same_character =
            self.drawn_on.as_ref().zip(engine.cast.character.as_ref()).is_some_and(|(a, b)| Arc::ptr_eq(a, b));
        let mut known = std::mem::take(&mut self.cards);
        known.retain(|card| same_character && card.preset.path.is_none());
        let card = |preset: Preset| match known
            .iter()
            .position(|card| card.preset.name == preset.name && preset.path.is_none())
        {
            Some(place) => Some(known.swap_remove(place)),
            None => {
                let look = preset.look().ok()?;
                Some(Card {
                    picture: look.embedded.thumbnail().map(|picture| texture(context, &picture.into_rgba8())),
                    preset,
                    look,
                    drawn: false,
                })
            }
        };
        (self.cards, self.drawn_on, self.is_open) =
            (presets::all().into_iter().filter_map(card).collect(), engine.cast.character.clone(), true);
    }

    #[cfg(feature = "internals")]
    pub fn pictures(&self) -> usize {
        self.cards.iter().filter(|card| card.picture.is_some()).count()
    }

    pub fn show(&mut self, context: &egui::Context, session: &mut Session, engine: &Engine) {
        self.draw_next(context, engine);
        let room = context.content_rect().size() - vec2(120.0, 140.0);
        let modal = Modal::new(Id::new("presets")).frame(dialogs::frame(context)).show(context, |ui| {
            ui.heading("Presets");
            ui.label(theme::dim("Each opens on the model that you have loaded."));
            let columns = ((room.x / (SIDE + 14.0)) as usize).clamp(1, 6);
            egui::ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(ui, |ui| {
                for row in self.cards.chunks(columns) {
                    ui.horizontal_top(|ui| {
                        let chosen = row.iter().filter(|card| card.show(ui)).last();
                        session.commands.extend(chosen.map(|card| Command::OpenPreset(card.preset.clone())));
                    });
                }
            });
        });
        self.is_open = !modal.should_close() && session.commands.is_empty();
    }

    fn draw_next(&mut self, context: &egui::Context, engine: &Engine) {
        if let Some((name, Some(picture))) = self.drawing.finished() {
            self.cards
                .iter_mut()
                .filter(|card| card.preset.name == name)
                .for_each(|card| card.picture = Some(texture(context, &picture)));
        }
        let next = self.cards.iter_mut().find(|card| !card.drawn).filter(|_| !self.drawing.is_running());
        if let Some((card, character)) = next.zip(engine.cast.character.clone()) {
            card.drawn = true;
            let (name, look, workshop, size) = (
                card.preset.name.clone(),
                card.look.clone(),
                engine.workshop.clone(),
                (SIDE * context.pixels_per_point().max(2.0)) as u32,
            );
            self.drawing = Task::start(context, move || {
                (name, workshop.portrait(&look, &Catalog::for_look(&look), &character, size))
            });
        }
    }
}

impl Card {
    /// Returns whether it was clicked.
    fn show(&self, ui: &mut egui::Ui) -> bool {
        let title =
            if self.look.title.is_empty() || self.preset.path.is_some() { &self.preset.name } else { &self.look.title };
        let (rect, response) = ui.allocate_exact_size(vec2(SIDE + 8.0, SIDE + 36.0), egui::Sense::click());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, title));
        let picture = egui::Rect::from_min_size(rect.min + vec2(4.0, 4.0), vec2(SIDE, SIDE));
        ui.painter().rect_filled(rect, 8.0, if response.hovered() { theme::ACCENT_FILL } else { theme::PANEL });
        match &self.picture {
            Some(texture) => egui::Image::new(texture).corner_radius(5.0).paint_at(ui, picture),
            None => {
                ui.painter().rect_filled(picture, 5.0, theme::WELL);
                let font = egui::FontId::proportional(24.0);
                ui.painter().text(picture.center(), egui::Align2::CENTER_CENTER, theme::icon::IMAGE, font, theme::FILL);
            }
        }
        ui.painter_at(rect).text(
            rect.center_bottom() - vec2(0.0, 16.0),
            egui::Align2::CENTER_CENTER,
            title,
            theme::bold(13.0),
            theme::TEXT,
        );
        if self.look.description.is_empty() { response } else { response.on_hover_text(&self.look.description) }
            .clicked()
    }
}

fn texture(context: &egui::Context, picture: &image::RgbaImage) -> TextureHandle {
    let size = [picture.width(), picture.height()].map(|side| side.min(1024));
    let picture = image::imageops::thumbnail(picture, size[0], size[1]);
    context.load_texture(
        "preset",
        egui::ColorImage::from_rgba_unmultiplied(size.map(|side| side as usize), &picture),
        egui::TextureOptions::LINEAR,
    )
}
