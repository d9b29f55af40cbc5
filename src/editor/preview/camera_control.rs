//! Moves the camera and the light: by the pointer, to fit the model, and back to where a file left them.

use std::sync::Arc;

use eframe::egui::{PointerButton, Pos2, Rect, Response, Ui, vec2};
use serde::{Deserialize, Serialize};

use super::{Engine, Viewport, gizmo};
use crate::character::{Bounds, Model};
use crate::editor::session::Session;
use crate::motion::Motion;
use crate::render::{Camera, Framing, Prepared};

/// How many moments of a motion are looked at to frame it.
const FRAMED_MOMENTS: u32 = 24;

#[derive(Default)]
pub(super) struct Steering {
    fitted_for: Option<Subject>,
    /// The artist's view, while that of the motion's camera is shown.
    own_camera: Option<Camera>,
    /// It waits for its model to load.
    saved: Option<SavedCamera>,
    /// Whether the view's light has been dragged, and is not yet the look's.
    has_dragged_light: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SavedCamera {
    angles: [f32; 2],
    target: [f32; 3],
    half_height: f32,
    fov: f32,
    orthographic: bool,
    fitted: bool,
    on_face: bool,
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
    pub fn saved_camera(&self) -> SavedCamera {
        let Camera { angles, target, half_height, fov, orthographic, .. } =
            self.steering.own_camera.unwrap_or(self.view.camera);
        let on_face = self.framing == Framing::Face;
        let current =
            SavedCamera { angles, target: target.into(), half_height, fov, orthographic, fitted: self.fitted, on_face };
        self.steering.saved.unwrap_or(current)
    }

    pub fn return_to(&mut self, camera: SavedCamera) {
        self.steering.saved = Some(camera);
    }

    pub(super) fn restore_camera(&mut self, engine: &Engine) {
        let Some(saved) = self.steering.saved.take_if(|_| engine.shows_own_model()) else { return };
        self.view.camera = Camera {
            angles: saved.angles,
            roll: 0.0,
            target: saved.target.into(),
            half_height: saved.half_height.clamp(0.01, 20.0),
            fov: saved.fov.clamp(10.0, 90.0),
            orthographic: saved.orthographic,
        };
        self.fitted = saved.fitted;
        self.framing = if saved.on_face { Framing::Face } else { Framing::Body };
        self.steering.fitted_for = None;
    }

    pub(super) fn drag_light(&mut self, angles: [f32; 2]) {
        self.view.light = Some(angles);
        self.sweeping = false;
        self.steering.has_dragged_light = true;
    }

    /// A drag moves only the view's light, which is quick. The look takes it when the button is let go.
    pub(super) fn keep_dragged_light(&mut self, session: &mut Session) {
        if self.sweeping || self.is_held {
            return;
        }
        if let Some(angles) = self.view.light.take()
            && std::mem::take(&mut self.steering.has_dragged_light)
        {
            session.edit("Move Light", |look| look.lighting.angles = angles.map(|angle| f64::from(angle).round()));
        }
    }

    pub(super) fn fit(&mut self, prepared: &Prepared) {
        let (camera, character) = (&mut self.view.camera, &prepared.character);
        let player = self.timeline.player.as_mut();
        if let Some(shot) = player.as_ref().and_then(|player| player.shot(self.timeline.time))
            && self.timeline.follows_camera
        {
            self.steering.own_camera.get_or_insert(*camera);
            *camera = shot.into();
            return;
        }
        *camera = self.steering.own_camera.take().unwrap_or(*camera);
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
        self.fitted |= self.steering.fitted_for.as_ref().is_some_and(|known| known.model.name != subject.model.name);
        if self.fitted && !self.steering.fitted_for.as_ref().is_some_and(|known| known.is_same(&subject)) {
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
        self.steering.fitted_for = Some(subject);
    }

    pub(super) fn steer(&mut self, ui: &Ui, response: &Response, light: [f32; 2], animated: bool) {
        let (modifiers, scroll, pinch, elapsed) = ui.input(|input| {
            (input.modifiers, input.smooth_scroll_delta.y, input.zoom_delta(), input.stable_dt.min(0.1))
        });
        let before = self.view.camera;
        let drag = response.drag_delta();
        // While painting, the left button is the brush's, and the right one orbits.
        let moves_light = response.dragged_by(PointerButton::Secondary) && !self.brush.is_on;
        if moves_light || (response.dragged() && modifiers.command) {
            self.drag_light(gizmo::dragged(light, drag, 0.6));
        } else if response.dragged_by(PointerButton::Middle) || (response.dragged() && modifiers.shift) {
            self.view.camera.pan(glam::Vec2::new(-drag.x, drag.y) * 2.0 / self.rect.height());
            self.fitted = false;
        } else if response.dragged() && !self.brush.is_painting() {
            self.view.camera.angles = gizmo::dragged(self.view.camera.angles, -drag, 0.45);
        }
        let camera = &mut self.view.camera;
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
        if *camera != before && self.steering.own_camera.take().is_some() {
            camera.roll = 0.0;
            self.timeline.follows_camera = false;
            self.fitted = false;
        }
        self.view.time += if animated { elapsed } else { 0.0 };
        if self.sweeping || self.turning || animated {
            ui.ctx().request_repaint();
        }
    }
}

/// In half heights from the middle, y up.
fn place_in(rect: Rect, pointer: Pos2) -> glam::Vec2 {
    let offset = (pointer - rect.center()) * 2.0 / rect.height();
    glam::Vec2::new(offset.x, -offset.y)
}
