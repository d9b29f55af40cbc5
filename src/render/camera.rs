//! An orbiting camera, and the framings that fit it to a character.

use glam::camera::rh::{proj::directx as projection, view};
use glam::{Mat4, Quat, Vec2, Vec3};

use crate::character::{Bounds, Character, HeadFrame};
use crate::document::Role;
use crate::motion::Shot;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Azimuth and elevation, in degrees.
    pub angles: [f32; 2],
    /// About its own backward axis, in degrees.
    pub roll: f32,
    pub target: Vec3,
    /// Half the height that the picture spans at the target, in metres.
    pub half_height: f32,
    /// Vertical, in degrees.
    pub fov: f32,
    pub orthographic: bool,
}

/// What the camera is fitted to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Framing {
    /// The whole model.
    #[default]
    Body,
    /// The head.
    Face,
}

/// The unit vector for an azimuth, 0 from the front and 90 from +X, and an elevation.
pub fn direction([azimuth, elevation]: [f32; 2]) -> Vec3 {
    let (azimuth, elevation) = (azimuth.to_radians(), elevation.to_radians());
    Vec3::new(azimuth.sin() * elevation.cos(), elevation.sin(), azimuth.cos() * elevation.cos())
}

/// Right, up and backward for something that looks in from these angles. Sound at the poles too.
pub(super) fn axes([azimuth, elevation]: [f32; 2]) -> [Vec3; 3] {
    [direction([azimuth + 90.0, 0.0]), direction([azimuth, elevation + 90.0]), direction([azimuth, elevation])]
}

impl Default for Camera {
    fn default() -> Self {
        Self { angles: [0.0; 2], roll: 0.0, target: Vec3::ZERO, half_height: 1.0, fov: 30.0, orthographic: false }
    }
}

impl From<Shot> for Camera {
    fn from(Shot { target, distance, angles, roll, fov, orthographic }: Shot) -> Self {
        Self { angles, roll, target, half_height: distance * (fov.to_radians() / 2.0).tan(), fov, orthographic }
    }
}

impl Camera {
    /// The same view, moved in or out so that its subject fills a picture of this width over height.
    pub fn framed(self, character: &Character, framing: Framing, aspect: f32) -> Self {
        if framing == Framing::Face {
            return self.on_head(&character.head, aspect);
        }
        let shown =
            character.model.parts.iter().zip(&character.parts).filter(|(_, dressing)| dressing.role != Role::Hidden);
        let points = shown.flat_map(|(part, _)| character.model.vertices_of(part)).map(|vertex| vertex.position);
        self.on_points(character.bounds.center(), points, aspect)
    }

    pub fn on_head(self, head: &HeadFrame, aspect: f32) -> Self {
        Self { target: head.center, half_height: 1.85 * head.radius / aspect.min(1.0), ..self }
    }

    /// Looks at `target` from far enough to see all of the points.
    pub fn on_points(self, target: Vec3, points: impl Iterator<Item = Vec3>, aspect: f32) -> Self {
        const MARGIN: f32 = 1.08;
        let [right, up, back] = self.axes();
        let spread = if self.orthographic { 0.0 } else { self.half_tangent() };
        let needed = |offset: Vec3| {
            MARGIN * offset.dot(up).abs().max(offset.dot(right).abs() / aspect) + offset.dot(back) * spread
        };
        Self { target, half_height: points.map(|point| needed(point - target)).fold(1e-3, f32::max), ..self }
    }

    fn axes(&self) -> [Vec3; 3] {
        let [right, up, back] = axes(self.angles);
        let roll = Quat::from_axis_angle(back, self.roll.to_radians());
        [roll * right, roll * up, back]
    }

    fn half_tangent(&self) -> f32 {
        (self.fov.to_radians() / 2.0).tan()
    }

    fn distance(&self) -> f32 {
        self.half_height / self.half_tangent()
    }

    pub fn position(&self) -> Vec3 {
        self.target + direction(self.angles) * self.distance()
    }

    pub fn view(&self) -> Mat4 {
        let [_, up, back] = self.axes();
        view::look_to_mat4(self.position(), -back, up)
    }

    pub fn projection(&self, aspect: f32, bounds: &Bounds) -> Mat4 {
        // Generous, since a graph may move vertices.
        let reach = 2.0 * bounds.size().length() + self.target.distance(bounds.center());
        let (distance, half) = (self.distance(), self.half_height);
        match self.orthographic {
            true => {
                projection::orthographic(-half * aspect, half * aspect, -half, half, distance - reach, distance + reach)
            }
            false => projection::perspective(
                self.fov.to_radians(),
                aspect,
                (distance - reach).max(0.05 * distance),
                distance + reach,
            ),
        }
    }

    /// Slides the target by a share of the picture's half height, y up.
    pub fn pan(&mut self, shift: Vec2) {
        let [right, up, _] = self.axes();
        self.target += (right * shift.x + up * shift.y) * self.half_height;
    }

    /// The origin and direction of the ray through the middle of a pixel.
    pub fn ray_through(&self, [x, y]: [u32; 2], [width, height]: [u32; 2]) -> [Vec3; 2] {
        let offset = Vec2::new(2.0 * x as f32 + 1.0 - width as f32, height as f32 - 2.0 * y as f32 - 1.0);
        self.ray(offset / height as f32).into()
    }

    /// Where a point is seen, in half heights from the middle, y up.
    pub fn place_of(&self, point: Vec3) -> Vec2 {
        let seen = self.view().transform_point3(point);
        let half_height = if self.orthographic { self.half_height } else { -seen.z * self.half_tangent() };
        seen.truncate() / half_height
    }

    /// The origin and direction of the ray through a place given in half heights from the middle, y up.
    pub fn ray(&self, place: Vec2) -> (Vec3, Vec3) {
        let [right, up, back] = self.axes();
        let through = self.target + (right * place.x + up * place.y) * self.half_height;
        if self.orthographic {
            (through + back * 100.0, -back)
        } else {
            (self.position(), (through - self.position()).normalize())
        }
    }
}
