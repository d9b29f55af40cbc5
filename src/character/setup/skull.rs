//! Roughly where the head is, from the skeleton, before any part has a role.

use glam::Vec3;

use super::names;
use crate::character::Bounds;
use crate::character::import::{Imported, ImportedPart};
use crate::document::Role;

/// A figure is between about two heads tall (a chibi) and ten.
const RADIUS_BY_HEIGHT: [f32; 2] = [1.0 / 20.0, 1.0 / 4.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Skull {
    pub center: Vec3,
    pub radius: f32,
}

impl Skull {
    /// From the head bone and what follows it; for a standing figure without one, from its topmost face.
    pub fn estimate(model: &Imported) -> Option<Self> {
        let whole = model.shown_bounds()?;
        let shown = || model.parts.iter().filter(|part| part.is_shown());
        let Some(bone) = model.head_position() else { return Self::from_names(model, &whole) };
        let indices = shown().flat_map(|part| part.triangles.as_flattened());
        let above = indices.map(|&index| &model.vertices[index as usize]).filter(|vertex| vertex.position.y > bone.y);
        let mut heights: Vec<f32> =
            above.filter(|vertex| vertex.head_weight > 0.9).map(|vertex| vertex.position.y).collect();
        // The highest tenth may be a hat, ears or a halo.
        let top = match heights.len() {
            0 => whole.max.y,
            count => *heights.select_nth_unstable_by(count * 9 / 10, f32::total_cmp).1,
        };
        let [least, most] = RADIUS_BY_HEIGHT.map(|share| share * whole.size().max_element().min(1.5 * whole.size().y));
        if top <= bone.y || most <= 0.0 {
            return None;
        }
        let radius = ((top - bone.y) / 1.8).clamp(least, most);
        Some(Self { center: bone + Vec3::Y * 0.7 * radius, radius })
    }

    fn from_names(model: &Imported, whole: &Bounds) -> Option<Self> {
        let is_face = |part: &&ImportedPart| {
            part.is_shown() && names::role(&part.name).is_some_and(|named| named.role == Role::Face)
        };
        let faces = model.parts.iter().filter(is_face).filter_map(|part| Bounds::of(part.points(&model.vertices)));
        let height = whole.size().y;
        let is_plausible = |face: &Bounds| {
            let radius = face.size().truncate().max_element() / 2.0;
            let [least, most] = RADIUS_BY_HEIGHT.map(|share| share * height);
            (0.6 * least..most).contains(&radius) && face.center().y > whole.min.y + 0.6 * height
        };
        let face = faces.filter(is_plausible).max_by(|a, b| a.center().y.total_cmp(&b.center().y))?;
        let radius = face.size().truncate().max_element() / 2.0;
        Some(Self { center: face.center().with_z(face.max.z - radius), radius })
    }

    pub fn is_within(&self, point: Vec3, radii: f32) -> bool {
        point.distance_squared(self.center) <= (radii * self.radius).powi(2)
    }

    /// The share of a part's corners that lie within so many radii of the centre.
    pub fn share_within(&self, model: &Imported, part: &ImportedPart, radii: f32) -> f32 {
        let near = part.points(&model.vertices).filter(|point| self.is_within(*point, radii)).count();
        near as f32 / (3 * part.triangles.len()).max(1) as f32
    }
}
