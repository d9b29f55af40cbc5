//! The looks to choose from. Their pictures are drawn on the character that is loaded, one after another.

use std::sync::Arc;

use eframe::egui::{self, Id, Modal, TextureHandle, Ui, vec2};

use crate::character::Character;
use crate::document::presets::{self, Preset};
use crate::document::{Catalog, Look};
use crate::editor::commands::Command;
use crate::editor::language::tr;
use crate::editor::preview::Engine;
use crate::editor::session::Session;
use crate::editor::widgets::dialogs;
use crate::editor::widgets::rows::{section, with_icon};
use crate::editor::widgets::task::Task;
use crate::editor::widgets::theme::{self, icon};

/// These head the list.
const FIRST: [&str; 6] = ["starrail", "genshin", "zzz", "mmd", "mtoon", "cel"];
const BROWSER_SIDE: f32 = 150.0;
const PICTURE_PIXELS: u32 = 300;

#[derive(Default)]
pub struct Looks {
    /// Whether the browser covers the window.
    pub is_open: bool,
    cards: Vec<Card>,
    drawn_on: Option<Arc<Character>>,
    drawing: Task<(Preset, Option<image::RgbaImage>)>,
}

struct Card {
    preset: Preset,
    look: Look,
    picture: Option<TextureHandle>,
    is_drawn: bool,
}

impl Looks {
    /// Reads the artist's own presets again.
    pub fn refresh(&mut self, context: &egui::Context) {
        let mut known = std::mem::take(&mut self.cards);
        for preset in presets::all() {
            if let Some(place) = known.iter().position(|card| card.preset == preset && preset.path.is_none()) {
                self.cards.push(known.swap_remove(place));
            } else if let Ok(look) = preset.look() {
                let picture = look.embedded.thumbnail().map(|picture| texture(context, &picture.into_rgba8()));
                self.cards.push(Card { preset, look, picture, is_drawn: false });
            }
        }
        self.cards.sort_by_key(|card| FIRST.iter().position(|name| *name == card.preset.name).unwrap_or(FIRST.len()));
    }

    /// For after an error of the device.
    pub fn draw_missing_again(&mut self) {
        self.drawing = Task::default();
        self.cards.iter_mut().filter(|card| card.picture.is_none()).for_each(|card| card.is_drawn = false);
    }

    #[cfg(feature = "internals")]
    pub fn pictures(&self) -> usize {
        self.cards.iter().filter(|card| card.picture.is_some()).count()
    }

    pub fn column(&mut self, ui: &mut Ui, session: &mut Session, engine: &Engine) {
        let load = egui::Button::new(with_icon(icon::PERSON, "Load Your Character…")).fill(theme::ACCENT_FILL).wrap();
        if ui
            .add_sized([ui.available_width(), 28.0], load)
            .on_hover_text(tr("Or drop its file, zip or folder on the window."))
            .clicked()
        {
            session.commands.push(Command::LoadModel);
        }
        section(ui, "Looks");
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let width = ui.available_width() - 6.0;
            let columns = (width / 105.0).max(1.0).floor();
            self.grid(ui, session, engine, columns as usize, (width + 6.0) / columns - 14.0);
            ui.add_space(4.0);
            if ui
                .add_sized([width, 28.0], egui::Button::new(with_icon(icon::PLUS, "Build One from Nothing")).wrap())
                .clicked()
            {
                session.commands.push(Command::New);
            }
        });
    }

    pub fn browser(&mut self, context: &egui::Context, session: &mut Session, engine: &Engine) {
        let room = context.content_rect().size() - vec2(120.0, 140.0);
        let modal = Modal::new(Id::new("presets")).frame(dialogs::frame(context)).show(context, |ui| {
            ui.heading(tr("Presets"));
            ui.label(theme::dim(tr("Each opens on the model that you have loaded.")));
            let columns = ((room.x / (BROWSER_SIDE + 14.0)) as usize).clamp(1, 6);
            let list = egui::ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y);
            list.show(ui, |ui| self.grid(ui, session, engine, columns, BROWSER_SIDE));
        });
        self.is_open = !modal.should_close() && session.commands.is_empty();
    }

    fn grid(&mut self, ui: &mut Ui, session: &mut Session, engine: &Engine, columns: usize, side: f32) {
        if self.cards.is_empty() {
            self.refresh(ui.ctx());
        }
        self.draw_next(ui.ctx(), engine);
        for cards in self.cards.chunks(columns) {
            ui.horizontal_top(|ui| {
                for card in cards {
                    let is_open = session.document.path.is_none() && session.name == card.preset.name;
                    if card.show(ui, side, is_open) {
                        session.commands.push(Command::OpenPreset(card.preset.clone()));
                    }
                }
            });
        }
    }

    fn draw_next(&mut self, context: &egui::Context, engine: &Engine) {
        let Some(character) = &engine.loader.character else { return };
        if let Some(old) = self.drawn_on.replace(character.clone()).filter(|old| !Arc::ptr_eq(old, character)) {
            self.drawing = Task::default();
            for card in &mut self.cards {
                card.is_drawn = false;
                card.picture.take_if(|_| old.model.name != character.model.name);
            }
        }
        if let Some((preset, Some(picture))) = self.drawing.finished()
            && let Some(card) = self.cards.iter_mut().find(|card| card.preset == preset)
        {
            card.picture = Some(texture(context, &picture));
        }
        // The character's own picture has the cores first.
        if self.drawing.is_running() || engine.is_busy() || context.input(|input| input.pointer.any_down()) {
            return;
        }
        let Some(card) = self.cards.iter_mut().find(|card| !card.is_drawn) else { return };
        card.is_drawn = true;
        let (preset, look, workshop, character) =
            (card.preset.clone(), card.look.clone(), engine.workshop.clone(), character.clone());
        self.drawing = Task::start(context, move || {
            (preset, workshop.portrait(&look, &Catalog::for_look(&look), &character, PICTURE_PIXELS))
        });
    }
}

impl Card {
    /// Returns whether it was clicked.
    fn show(&self, ui: &mut Ui, side: f32, is_open: bool) -> bool {
        let title = if self.look.title.is_empty() || self.preset.path.is_some() {
            &self.preset.name
        } else {
            tr(&self.look.title)
        };
        let label = ui.painter().layout(title.to_owned(), theme::bold(12.5), theme::TEXT, side);
        let (rect, mut response) =
            ui.allocate_exact_size(vec2(side + 8.0, side + 14.0 + label.size().y), egui::Sense::click());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, title));
        let picture = egui::Rect::from_min_size(rect.min + vec2(4.0, 4.0), vec2(side, side));
        let fill = match (is_open, response.hovered()) {
            (true, _) => theme::ACCENT_FILL,
            (false, true) => theme::RAISED,
            (false, false) => theme::PANEL,
        };
        ui.painter().rect_filled(rect, 8.0, fill);
        match &self.picture {
            Some(texture) => egui::Image::new(texture).corner_radius(5.0).paint_at(ui, picture),
            None => {
                ui.painter().rect_filled(picture, 5.0, theme::WELL);
                let font = egui::FontId::proportional(24.0);
                ui.painter().text(picture.center(), egui::Align2::CENTER_CENTER, icon::HOURGLASS, font, theme::FILL);
            }
        }
        ui.painter().galley(picture.center_bottom() + vec2(-label.size().x / 2.0, 5.0), label, theme::TEXT);
        if !self.look.description.is_empty() {
            response = response.on_hover_text(tr(&self.look.description));
        }
        response.clicked()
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
