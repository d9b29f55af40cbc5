//! The preview panel: orbiting, lighting, picking and comparing.

use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::{self, Align2, Color32, FontId, PointerButton, Pos2, Rect, Response, Sense, Stroke, Ui, pos2, vec2};
use eframe::egui_wgpu::RenderState;

use super::layer::Layer;
use super::timeline::Timeline;
use super::{Engine, gizmo};
use crate::character::{Bounds, Model};
use crate::document::Scope;
use crate::editor::fields::format_number;
use crate::editor::session::Session;
use crate::editor::theme::{self, icon};
use crate::motion::Motion;
use crate::render::{Background, Camera, Framing, Prepared, RenderError, Samples, View};
use crate::util::color;

/// While things move, the picture shrinks until a frame takes about this long.
const FRAME_BUDGET: f32 = 0.04;
/// It sharpens once nothing has changed for this long.
const SETTLE: Duration = Duration::from_millis(200);
/// How many moments of a motion are looked at to frame it.
const FRAMED_MOMENTS: u32 = 24;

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
    /// How many pictures have been drawn.
    pub draws: usize,
    now: Layer,
    before: Option<Layer>,
    fitted_for: Option<Subject>,
    /// The artist's view, while that of the motion's camera is shown.
    own_camera: Option<Camera>,
    /// Seconds a pixel, as last measured at rest.
    cost: f32,
    last_change: Instant,
    full_size: [u32; 2],
}

/// What the camera was last fitted to.
struct Subject {
    model: Arc<Model>,
    motion: Option<Arc<Motion>>,
    framing: Framing,
    lens: [f32; 3],
}

impl Subject {
    fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model)
            && self.motion.as_ref().map(Arc::as_ptr) == other.motion.as_ref().map(Arc::as_ptr)
            && self.framing == other.framing
            && self.lens == other.lens
    }
}

impl Viewport {
    pub fn new(engine: &Engine) -> Self {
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
            draws: 0,
            now: Layer::new(engine),
            before: None,
            fitted_for: None,
            own_camera: None,
            cost: 0.0,
            last_change: Instant::now(),
            full_size: [1, 1],
        }
    }

    /// Whether the picture is at full resolution.
    pub fn is_sharp(&self) -> bool {
        self.now.size() == Some(self.full_size)
    }

    /// Whether the picture has all of its samples too.
    #[cfg(feature = "internals")]
    pub fn is_finished(&self) -> bool {
        self.is_sharp() && !self.now.lacks_samples()
    }

    pub fn show(&mut self, ui: &mut Ui, state: &RenderState, session: &mut Session, engine: &Engine) {
        egui::Frame::NONE.inner_margin(5.0).show(ui, |ui| self.toolbar(ui, session, engine));
        ui.add_space(-ui.spacing().item_spacing.y);
        if self.timeline.has_row() {
            let panel = egui::Panel::bottom("timeline").frame(egui::Frame::NONE.fill(theme::PANEL).inner_margin(5.0));
            panel.show(ui, |ui| ui.horizontal(|ui| self.timeline.row(ui)));
        }
        let (room, response) = crate::editor::fill_panel(ui);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Image, true, "Preview"));
        ui.painter().rect_filled(room, 0.0, theme::CANVAS);
        let scale = ui.pixels_per_point();
        let [width, height] = [room.width(), room.height()].map(|side| ordinary_side((side * scale).round() as u32));
        let rect = Rect::from_min_size(room.min, vec2(width as f32, height as f32) / scale);
        self.rect = rect;
        if let Some(prepared) = &engine.prepared {
            let light = self.view.light.unwrap_or(prepared.lighting.angles.map(|angle| angle as f32));
            self.timeline.update(ui, session, &prepared.character.model);
            self.fit(prepared);
            self.steer(ui, &response, light, prepared.animated);
            self.view.raw = session.probe.is_some();
            self.redraw(ui, state, engine, prepared).unwrap_or_else(|error| session.refuse(error));
            self.now.paint(ui, rect, 1.0);
            self.compare(ui);
            self.point(ui, &response, session, prepared);
            self.view.light = gizmo::light_gizmo(ui, rect, &self.view.camera, light).or(self.view.light);
        }
        self.banners(ui, session, engine);
    }

    fn fit(&mut self, prepared: &Prepared) {
        let (camera, character) = (&mut self.view.camera, &prepared.character);
        let player = self.timeline.player.as_mut();
        if let Some(shot) = player.as_ref().and_then(|player| player.shot(self.timeline.time))
            && self.timeline.follows_camera
        {
            self.own_camera.get_or_insert(*camera);
            *camera = shot.into();
            return;
        }
        *camera = self.own_camera.take().unwrap_or(*camera);
        let subject = Subject {
            model: character.model.clone(),
            motion: player.as_ref().map(|player| player.motion().clone()),
            framing: self.framing,
            lens: if self.fitted {
                [self.rect.aspect_ratio(), camera.fov, camera.orthographic.into()]
            } else {
                [0.0; 3]
            },
        };
        // Reloading the same model, as painting it does, leaves the camera alone.
        self.fitted |= self.fitted_for.as_ref().is_some_and(|known| known.model.name != subject.model.name);
        if self.fitted && !self.fitted_for.as_ref().is_some_and(|known| known.is_same(&subject)) {
            let (front, aspect) = (Camera { angles: [0.0; 2], ..*camera }, self.rect.aspect_ratio());
            let mut points = Vec::new();
            if let Some(player) = player.filter(|player| self.framing == Framing::Body && !player.motion().is_rest()) {
                let duration = player.motion().duration();
                let moments = if duration > 0.0 { FRAMED_MOMENTS } else { 1 };
                points = player.reach(character, (0..moments).map(|moment| duration * moment as f32 / moments as f32));
            }
            let fitted = match Bounds::of(points.iter().copied()) {
                Some(bounds) => front.on_points(bounds.center(), points.into_iter(), aspect),
                None => front.framed(character, self.framing, aspect),
            };
            camera.target = fitted.target;
            camera.half_height = fitted.half_height;
        }
        if let Some(pose) = self.timeline.pose.as_ref().filter(|_| self.fitted && self.framing == Framing::Face) {
            camera.target = pose.head(&character.model.rig, character.head).center;
        }
        self.fitted_for = Some(subject);
    }

    fn steer(&mut self, ui: &Ui, response: &Response, light: [f32; 2], animated: bool) {
        let (modifiers, scroll, pinch, elapsed) = ui.input(|input| {
            (input.modifiers, input.smooth_scroll_delta.y, input.zoom_delta(), input.stable_dt.min(0.1))
        });
        let before = self.view.camera;
        let (camera, drag) = (&mut self.view.camera, response.drag_delta());
        if response.dragged_by(PointerButton::Secondary) || (response.dragged() && modifiers.command) {
            self.view.light = Some(gizmo::dragged(light, drag, 0.6));
        } else if response.dragged_by(PointerButton::Middle) || (response.dragged() && modifiers.shift) {
            camera.pan(glam::Vec2::new(-drag.x, drag.y) * 2.0 / self.rect.height());
            self.fitted = false;
        } else if response.dragged() {
            camera.angles = gizmo::dragged(camera.angles, -drag, 0.45);
        }
        if response.hovered() && (scroll != 0.0 || pinch != 1.0) {
            // Toward the pointer, so that the face can be reached with the wheel alone.
            let factor = ((-0.003 * scroll).exp() / pinch).clamp(0.01 / camera.half_height, 20.0 / camera.half_height);
            camera.pan(
                response.hover_pos().map_or(glam::Vec2::ZERO, |pointer| place_in(self.rect, pointer)) * (1.0 - factor),
            );
            camera.half_height *= factor;
            self.fitted = false;
        }
        if self.sweeping {
            self.view.light = Some(gizmo::dragged(light, vec2(elapsed, 0.0), 50.0));
        }
        camera.angles[0] += if self.turning { 30.0 * elapsed } else { 0.0 };
        // Steering takes the view over from the motion's camera, where that has it.
        if *camera != before && self.own_camera.take().is_some() {
            camera.roll = 0.0;
            self.timeline.follows_camera = false;
            self.fitted = false;
        }
        self.view.time += if animated { elapsed } else { 0.0 };
        if self.sweeping || self.turning || animated {
            ui.ctx().request_repaint();
        }
    }

    fn redraw(
        &mut self,
        ui: &Ui,
        state: &RenderState,
        engine: &Engine,
        prepared: &Arc<Prepared>,
    ) -> Result<(), RenderError> {
        let pixels = (self.rect.size() * ui.pixels_per_point()).round().min(vec2(4096.0, 4096.0));
        let (full, area) = ([pixels.x, pixels.y].map(|side| ordinary_side(side as u32)), pixels.x * pixels.y);
        self.now.renderer.pose = self.timeline.pose.clone();
        let showing = self.now.size_if_showing(prepared, &self.view).filter(|_| self.full_size == full);
        let in_motion = ui.input(|input| input.pointer.any_down() || input.is_scrolling())
            || self.sweeping
            || self.turning
            || self.timeline.is_playing
            || prepared.animated;
        self.full_size = full;
        let size = match showing {
            // In eighths, so that the targets are not made anew for each frame.
            None if in_motion => {
                let eighths = (8.0 * (FRAME_BUDGET / (self.cost * area)).sqrt()).clamp(3.0, 8.0) as u32;
                full.map(|side| ordinary_side(side * eighths / 8))
            }
            Some(size) if self.last_change.elapsed() < SETTLE => size,
            _ => full,
        };
        if showing.is_none() {
            self.last_change = Instant::now();
        }
        if size != full {
            ui.ctx().request_repaint_after(SETTLE);
        }
        if showing != Some(size) {
            // Only a picture at rest is timed: waiting for the device then holds up no gesture.
            let timed = (showing.is_some() || !in_motion).then(Instant::now);
            self.now.draw(state, prepared, &self.view, size)?;
            (self.draws, self.reading) = (self.draws + 1, None);
            if let Some(start) = timed {
                engine.workshop.gpu.wait();
                self.cost = start.elapsed().as_secs_f32() / area;
            }
        }
        match &self.pinned {
            Some(pinned) => {
                let before = self.before.get_or_insert_with(|| Layer::new(engine));
                before.renderer.pose = self.timeline.pose.clone();
                before.draw(state, pinned, &self.view, size)?
            }
            None => self.before = None,
        }
        if size == full && !in_motion {
            self.refine(ui, state, showing == Some(full))?;
        }
        Ok(())
    }

    /// Adds a sample to each picture that has been still for a while.
    fn refine(&mut self, ui: &Ui, state: &RenderState, was_shown: bool) -> Result<(), RenderError> {
        let wait = SETTLE.saturating_sub(self.last_change.elapsed());
        for layer in std::iter::once(&mut self.now).chain(&mut self.before) {
            if was_shown && wait.is_zero() && layer.lacks_samples() {
                layer.add_sample(state)?;
                self.reading = None;
            }
            if layer.lacks_samples() {
                ui.ctx().request_repaint_after(wait);
            }
        }
        Ok(())
    }

    fn compare(&mut self, ui: &Ui) {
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
        caption(ui, pos2(x - 12.0, rect.bottom() - 44.0), Align2::RIGHT_BOTTOM, "Pinned");
        caption(ui, pos2(x + 12.0, rect.bottom() - 44.0), Align2::LEFT_BOTTOM, "Now");
        let handle =
            ui.interact(Rect::from_x_y_ranges(x - 10.0..=x + 10.0, rect.y_range()), ui.id().with("wipe"), Sense::DRAG);
        handle.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, "Wipe"));
        if let Some(pointer) = handle.on_hover_cursor(egui::CursorIcon::ResizeHorizontal).interact_pointer_pos() {
            self.wipe = ((pointer.x - rect.left()) / rect.width()).clamp(0.0, 1.0);
        }
    }

    /// Reads the pixel under the pointer, and opens the graph of a part that is clicked.
    fn point(&mut self, ui: &Ui, response: &Response, session: &mut Session, prepared: &Prepared) {
        let Some(pointer) = response.hover_pos().filter(|_| !response.dragged()) else { return self.reading = None };
        if response.clicked() {
            let (origin, direction) = self.view.camera.ray(place_in(self.rect, pointer));
            let (pose, rig) = (self.timeline.pose.as_ref(), &prepared.character.model.rig);
            let moved = |vertex, point| pose.map_or(point, |pose| pose.skinned(rig, vertex, point));
            let places = prepared.character.places(self.view.head, moved);
            let part = prepared.character.hit_along(&places, [origin, direction]).map(|hit| hit.part);
            session.part = part.map(|part| prepared.character.model.parts[part].name.clone());
            if let Some(role) = part.map(|part| prepared.character.parts[part].role) {
                let graph = session.look().graph_for(role);
                session.open(Scope::Role(graph.into()));
                session.tell(format!(
                    "{} has the role {}, and is shaded by the {graph} graph.",
                    session.part.as_deref().unwrap_or_default(),
                    role.id()
                ));
            }
        }
        let share = (pointer - self.rect.min) / self.rect.size();
        let pixel = [(share.x * self.full_size[0] as f32) as u32, (share.y * self.full_size[1] as f32) as u32];
        if self.is_sharp() && self.reading.is_none_or(|(read, _)| read != pixel) {
            self.reading = self.now.renderer.linear_pixel(pixel).map(|value| (pixel, value));
        }
        if let Some((_, [r, g, b, _])) = self.reading {
            let text = format!(
                "{}   {}   {}      {}",
                format_number(r),
                format_number(g),
                format_number(b),
                color::to_hex([r, g, b])
            );
            caption(ui, self.rect.left_bottom() + vec2(14.0, -12.0), Align2::LEFT_BOTTOM, &text);
        }
    }

    fn banners(&self, ui: &mut Ui, session: &mut Session, engine: &Engine) {
        if let Some(probe) = &session.probe {
            let button = egui::Button::new(format!("{} {} · {}   {}", icon::EYE, probe.node, probe.socket, icon::X))
                .fill(theme::ACCENT_FILL)
                .truncate();
            let room = Rect::from_min_size(
                self.rect.min + vec2(10.0, 10.0),
                vec2((self.rect.width() - 110.0).clamp(40.0, 220.0), 24.0),
            );
            if ui
                .place(room, button)
                .on_hover_text("This output is shown in place of the finished colour. Click to go back.")
                .clicked()
            {
                session.set_probe(None);
            }
        }
        if let Some((share, step)) = engine.cast.progress() {
            ui.place(
                Rect::from_center_size(self.rect.center(), vec2(220.0, 22.0)),
                egui::ProgressBar::new(share).text(step),
            );
        } else if let Some((share, step)) = engine.cast.bake_progress() {
            let place = Rect::from_center_size(self.rect.center_bottom() - vec2(0.0, 52.0), vec2(220.0, 22.0));
            ui.place(place, egui::ProgressBar::new(share).text(step));
        } else if engine.is_busy() {
            caption(ui, self.rect.right_bottom() - vec2(14.0, 12.0), Align2::RIGHT_BOTTOM, "Updating…");
        }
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

/// Never a power of two, for which a software driver would compile every shader that reads depth once more.
fn ordinary_side(pixels: u32) -> u32 {
    (pixels - u32::from(pixels.is_power_of_two())).max(3)
}

/// In half heights from the middle, y up.
fn place_in(rect: Rect, pointer: Pos2) -> glam::Vec2 {
    let offset = (pointer - rect.center()) * 2.0 / rect.height();
    glam::Vec2::new(offset.x, -offset.y)
}

fn caption(ui: &Ui, at: Pos2, anchor: Align2, text: &str) {
    let galley = ui.painter().layout_no_wrap(text.to_owned(), FontId::proportional(12.0), theme::TEXT);
    let rect = anchor.anchor_size(at, galley.size());
    ui.painter().rect_filled(rect.expand2(vec2(6.0, 3.0)), 4.0, Color32::from_black_alpha(150));
    ui.painter().galley(rect.min, galley, theme::TEXT);
}
