//! Where the head is and which way it looks.

use glam::{Quat, Vec3};

use super::{Bounds, Model, Part};
use crate::document::Role;

/// How far a head's radius may be from the skeleton's estimate, which hair and hats make rough.
const PLAUSIBLE_SIZES: std::ops::Range<f32> = 0.45..1.9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HeadFrame {
    pub center: Vec3,
    pub radius: f32,
    /// What it turns about.
    pub pivot: Vec3,
    /// From the rest pose, in which it looks along +Z.
    pub rotation: Quat,
}

impl HeadFrame {
    /// The skeleton says roughly where the head is, and the face there gives its size. Without a face, whatever
    /// follows the head bone does, or else the model's top.
    pub fn find(model: &Model, roles: &[Role]) -> Self {
        let whole = model.bounds(roles);
        let skinned = || {
            let shown = model.parts.iter().zip(roles).filter(|(_, role)| **role != Role::Hidden);
            Bounds::of(
                shown
                    .flat_map(|(part, _)| model.vertices_of(part))
                    .filter(|vertex| vertex.head_weight > 0.9)
                    .map(|vertex| vertex.position),
            )
        };
        let (mut center, mut radius) = if let Some(face) = Bounds::of(face_points(model, roles)) {
            // A face part may be a mask or a whole skull, but it always has the chin, the nose and the cheeks.
            let radius = (0.58 * face.size().x).max(0.4 * face.size().y);
            (Vec3::new(face.center().x, face.min.y + 1.05 * radius, face.max.z - radius), radius)
        } else if let Some(head) = skinned() {
            (head.center(), head.size().truncate().min_element() / 2.0)
        } else if whole.size().y > 2.0 * whole.size().z && whole.size().y > 1.05 {
            let radius = whole.size().y / 13.0;
            (whole.center().with_y(whole.max.y - radius), radius)
        } else {
            (whole.center(), whole.size().max_element() / 2.0)
        };
        if let Some(skull) = model.skull
            && !(PLAUSIBLE_SIZES.contains(&(radius / skull.radius)) && skull.is_within(center, 1.5))
        {
            center = skull.center;
            radius = skull.radius;
        }
        let radius = radius.max(1e-3);
        let pivot = model.head_bone.as_ref().map(|(_, position)| *position).filter(|position| position.is_finite());
        Self { center, radius, pivot: pivot.unwrap_or(center - Vec3::Y * 0.8 * radius), rotation: Quat::IDENTITY }
    }

    /// Turned toward +X and nodded downward, in degrees.
    pub fn turned(&self, [turn, nod]: [f32; 2]) -> Self {
        let rotation = Quat::from_rotation_y(turn.to_radians()) * Quat::from_rotation_x(nod.to_radians());
        Self { center: self.pivot + rotation * (self.center - self.pivot), rotation, ..*self }
    }

    pub fn forward(&self) -> Vec3 {
        self.rotation * Vec3::Z
    }

    /// The character's own right.
    pub fn right(&self) -> Vec3 {
        self.rotation * Vec3::NEG_X
    }

    pub fn up(&self) -> Vec3 {
        self.rotation * Vec3::Y
    }
}

pub(super) fn face_parts<'a>(model: &'a Model, roles: &'a [Role]) -> impl Iterator<Item = &'a Part> + Clone {
    model.parts.iter().zip(roles).filter(|(_, role)| **role == Role::Face).map(|(part, _)| part)
}

/// The face without the neck that often shares its material.
pub(super) fn face_points(model: &Model, roles: &[Role]) -> Vec<Vec3> {
    let vertices = face_parts(model, roles).flat_map(|part| model.vertices_of(part));
    let least_weight = if vertices.clone().any(|vertex| vertex.head_weight > 0.95) { 0.95 } else { -1.0 };
    let points = vertices.filter(|vertex| vertex.head_weight > least_weight).map(|vertex| vertex.position);
    points.filter(|point| model.skull.is_none_or(|skull| skull.is_within(*point, 2.0))).collect()
}
