//! The panel with the character: its state, and drawing it as sharply as time allows.

use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::{self, Pos2, Rect, Ui, vec2};
use glam::Vec3;

use super::brush::Brush;
use super::camera_control::Steering;
use super::compiler::StandIn;
use super::layer::{Layer, Shot};
use super::pixel::{self, Mark};
use super::screen_texture::Display;
use super::timeline::Timeline;
use super::{Engine, gizmo};
use crate::character::{Character, Hit};
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::widgets::rows::fill_panel;
use crate::editor::widgets::task::Task;
use crate::editor::widgets::theme;
use crate::render::{Background, Framing, Prepared, RenderError, Samples, View};

/// While things move, the picture shrinks until a frame takes about this long.
const FRAME_BUDGET: f32 = 0.04;
/// It sharpens once nothing has changed for this long.
const SETTLE: Duration = Duration::from_millis(200);
pub struct Viewport {
    pub view: View,
    pub timeline: Timeline,
    pub framing: Framing,
    /// Whether the camera keeps fitting the framing, as it does until the artist zooms or pans.
    pub fitted: bool,
    pub sweeping: bool,
    pub turning: bool,
    /// The "before" of the wipe.
    pub pinned: Option<Arc<Prepared>>,
    /// The wipe's place, from 0 at the left to 1.
    pub wipe: f32,
    pub rect: Rect,
    /// The linear value under the pointer.
    pub reading: Option<([u32; 2], [f32; 4])>,
    /// The number of the sample that it was last read from, and the reading that is under way.
    pub(super) read_from: usize,
    pub(super) reader: Task<Option<([u32; 2], [f32; 4])>>,
    /// Whether a button is down on it, which only it can tell when it has a window of its own.
    pub is_held: bool,
    pub brush: Brush,
    /// The point that was last clicked.
    pub mark: Option<Mark>,
    pub(super) now: Layer,
    pub(super) before: Option<Layer>,
    pub(super) steering: Steering,
    last_change: Instant,
    pub full_size: [u32; 2],
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            view: View { samples: Samples::Four, ..View::default() },
            timeline: Timeline::default(),
            framing: Framing::Body,
            fitted: true,
            sweeping: false,
            turning: false,
            pinned: None,
            wipe: 0.5,
            rect: Rect::ZERO,
            reading: None,
            read_from: 0,
            reader: Task::default(),
            now: Layer::default(),
            before: None,
            is_held: false,
            brush: Brush::default(),
            mark: None,
            steering: Steering::default(),
            last_change: Instant::now(),
            full_size: [1, 1],
        }
    }
}

impl Viewport {
    /// How many pictures have been drawn.
    #[cfg(feature = "internals")]
    pub fn draws(&self) -> usize {
        self.now.pictures
    }

    /// What the picture on the screen is of.
    #[cfg(feature = "internals")]
    pub fn shown(&self) -> Option<&Arc<Prepared>> {
        Some(&self.now.shown.as_ref()?.prepared)
    }

    /// Lets go of all that it has on the preview's device.
    pub(super) fn restart(&mut self) {
        self.pinned = self.pinned.take().map(|pinned| Arc::new(pinned.uncompiled()));
        self.now.restart();
        self.before = None;
    }

    /// For a new window, which has none of the old one's textures.
    pub(super) fn forget_pictures(&mut self) {
        self.now = Layer::default();
    }

    pub(super) fn stand_in(&self) -> StandIn {
        if self.now.is_drawing() {
            StandIn::Drawing
        } else if self.now.awaits_driver {
            StandIn::Unable
        } else {
            StandIn::AtRest
        }
    }

    pub(super) fn collect_pictures(&mut self, display: &Display, session: &mut Session) {
        for layer in std::iter::once(&mut self.now).chain(&mut self.before) {
            layer.collect(display).unwrap_or_else(|error| session.refuse(error));
        }
        if let Some(reading) = self.reader.finished() {
            self.reading = reading;
        }
    }

    /// Whether the picture is at full resolution.
    pub fn is_sharp(&self) -> bool {
        self.now.shown.as_ref().is_some_and(|shot| shot.size == self.full_size)
    }

    /// Whether the picture has all of its samples too.
    pub fn is_finished(&self) -> bool {
        let is_drawing = std::iter::once(&self.now).chain(&self.before).any(Layer::is_drawing);
        self.is_sharp() && !self.now.lacks_samples() && !is_drawing && !self.reader.is_running()
    }

    pub(super) fn show(&mut self, ui: &mut Ui, display: &Display, session: &mut Session, engine: &Engine) {
        egui::Frame::NONE.inner_margin(5.0).show(ui, |ui| self.toolbar(ui, session, engine));
        if self.brush.is_on {
            egui::Frame::NONE.inner_margin(5.0).show(ui, |ui| self.brush.toolbar(ui, session));
        }
        ui.add_space(-ui.spacing().item_spacing.y);
        if self.timeline.has_row() {
            let panel = egui::Panel::bottom("timeline").frame(egui::Frame::NONE.inner_margin(5.0));
            panel.show(ui, |ui| ui.horizontal(|ui| self.timeline.row(ui)));
        }
        let (room, response) = fill_panel(ui);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Image, true, tr("Preview")));
        self.is_held = response.is_pointer_button_down_on() || ui.ctx().dragged_id().is_some();
        if self.now.pictures == 0 || !matches!(self.view.background, Background::Color(_)) {
            ui.painter().rect_filled(room, 0.0, theme::CANVAS);
        }
        let scale = ui.pixels_per_point();
        let driver = &engine.workshop.gpu.driver;
        let [width, height] =
            [room.width(), room.height()].map(|side| driver.picture_side((side * scale).round() as u32));
        let rect = Rect::from_min_size(room.min, vec2(width as f32, height as f32) / scale);
        self.rect = rect;
        if let Some(prepared) = &engine.prepared {
            let light = self.view.light.unwrap_or(prepared.lighting.angles.map(|angle| angle as f32));
            self.timeline.update(ui, session, &prepared.character.model);
            self.restore_camera(engine);
            self.fit(prepared);
            self.steer(ui, &response, light, prepared.animated);
            self.view.raw = session.probe.is_some();
            self.redraw(ui, display, engine, prepared).unwrap_or_else(|error| session.refuse(error));
            self.now.paint(ui, rect, 1.0);
            self.compare(ui);
            if self.brush.is_on {
                self.paint(ui, &response, session, &prepared.character);
            } else {
                self.pick(&response, session, &prepared.character);
                self.show_mark(ui, &prepared.character);
                self.read_under_pointer(ui, &response, engine);
            }
            if let Some(angles) = gizmo::light_gizmo(ui, rect, &self.view.camera, light) {
                self.drag_light(angles);
            }
        }
        self.banners(ui, session, engine);
    }

    fn redraw(
        &mut self,
        ui: &Ui,
        display: &Display,
        engine: &Engine,
        prepared: &Arc<Prepared>,
    ) -> Result<(), RenderError> {
        let driver = &engine.workshop.gpu.driver;
        let pixels = (self.rect.size() * ui.pixels_per_point()).round().min(vec2(4096.0, 4096.0));
        let full = [pixels.x, pixels.y].map(|side| driver.picture_side(side as u32));
        let mut shot =
            Shot { prepared: prepared.clone(), view: self.view, pose: self.timeline.pose.clone(), size: full };
        let begun_at = self.now.size_of(&shot).filter(|_| self.full_size == full);
        let in_motion = ui.input(|input| input.pointer.any_down() || input.is_scrolling())
            || self.sweeping
            || self.turning
            || self.timeline.is_playing
            || prepared.animated;
        self.full_size = full;
        shot.size = match begun_at {
            // In eighths, so that the targets are not made anew for each frame.
            None if in_motion => {
                let eighths = (8.0 * (FRAME_BUDGET / self.now.time_taken.as_secs_f32()).sqrt()).clamp(3.0, 8.0) as u32;
                full.map(|side| driver.picture_side(side * eighths / 8))
            }
            Some(size) if self.last_change.elapsed() < SETTLE => size,
            _ => full,
        };
        if begun_at.is_none() {
            self.last_change = Instant::now();
        }
        let is_full = shot.size == full;
        if !is_full {
            ui.ctx().request_repaint_after(SETTLE);
        }
        // Only a picture at rest is timed: waiting for the device then holds up no gesture.
        self.now.draw(display, engine, shot.clone(), is_full && (begun_at.is_some() || !in_motion))?;
        match self.pinned.clone() {
            Some(prepared) => {
                self.before.get_or_insert_default().draw(display, engine, Shot { prepared, ..shot }, false)?
            }
            None => self.before = None,
        }
        if is_full && !in_motion {
            self.refine(display, engine, begun_at == Some(full))?;
        }
        Ok(())
    }

    /// Adds a sample to each picture that has been still for a while.
    fn refine(&mut self, display: &Display, engine: &Engine, was_begun: bool) -> Result<(), RenderError> {
        let wait = SETTLE.saturating_sub(self.last_change.elapsed());
        for layer in std::iter::once(&mut self.now).chain(&mut self.before) {
            if was_begun && wait.is_zero() {
                layer.add_sample(display, engine, false)?;
            }
            if layer.lacks_samples() && !layer.is_drawing() {
                display.context.request_repaint_after(wait);
            }
        }
        Ok(())
    }

    /// Where the model's vertices are in the picture that is shown.
    pub(super) fn places(&self, character: &Character) -> Vec<Vec3> {
        pixel::places(character, &self.view, self.timeline.pose.as_deref())
    }

    pub(super) fn pixel_at(&self, pointer: Pos2) -> [u32; 2] {
        let share = (pointer - self.rect.min) / self.rect.size();
        [(share.x * self.full_size[0] as f32) as u32, (share.y * self.full_size[1] as f32) as u32]
    }

    pub(super) fn hit_at(&self, character: &Character, places: &[Vec3], pointer: Pos2) -> Option<Hit> {
        character.hit_along(places, self.view.camera.ray_through(self.pixel_at(pointer), self.full_size))
    }

    /// The view for a saved picture: at least 1080 pixels high, with straight alpha.
    pub fn for_file(&self) -> (View, [u32; 2]) {
        let background = if self.view.background == Background::Premultiplied {
            Background::Transparent
        } else {
            self.view.background
        };
        let height = self.full_size[1].max(1080);
        (View { background, ..self.view }, [((height as f32 * self.rect.aspect_ratio()) as u32).clamp(1, 8192), height])
    }
}
