//! The small functions that the looks share.

use glam::{Vec2, Vec3};

use super::geometry::Point;

// No test turns the head, so its axes are the character's.
pub const HEAD_FORWARD: Vec3 = Vec3::Z;
pub const HEAD_RIGHT: Vec3 = Vec3::NEG_X;
pub const HEAD_UP: Vec3 = Vec3::Y;

pub fn sat(x: f32) -> f32 {
    x.clamp(0.0, 1.0)
}

pub fn mix(a: f32, b: f32, t: f32) -> f32 {
    a + (b - a) * t
}

pub fn smoothstep(a: f32, b: f32, x: f32) -> f32 {
    let t = if a == b { f32::from(x >= a) } else { sat((x - a) / (b - a)) };
    t * t * (3.0 - 2.0 * t)
}

pub fn average(color: Vec3) -> f32 {
    color.element_sum() / 3.0
}

pub fn luminance(color: Vec3) -> f32 {
    color.dot(Vec3::new(0.2126, 0.7152, 0.0722))
}

pub fn from_srgb(encoded: f32) -> f32 {
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

pub fn half_lambert(normal: Vec3, light: Vec3) -> f32 {
    0.5 * normal.dot(light) + 0.5
}

/// How far eyes and brows dim as the light goes behind the head.
pub fn eye_dimming(point: &Point) -> f32 {
    0.6 * sat((face_angle(point).cosine - 0.3) / 0.5)
}

/// How far round the head the light is, and where a face map painted for light from the left is then read.
pub struct FaceAngle {
    pub cosine: f32,
    pub angle: f32,
    pub uv: Vec2,
}

pub fn face_angle(point: &Point) -> FaceAngle {
    let level = point.light.reject_from_normalized(HEAD_UP).normalize_or(HEAD_FORWARD);
    let ahead = level.dot(HEAD_FORWARD);
    let u = if level.dot(HEAD_RIGHT) > 0.0 { 1.0 - point.uv.x } else { point.uv.x };
    FaceAngle { cosine: 0.5 - 0.5 * ahead, angle: ahead.acos() / std::f32::consts::PI, uv: point.uv.with_x(u) }
}
