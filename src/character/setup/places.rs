//! Roles for parts whose names say nothing, from their skin weights and their place around the head.

use glam::Vec3;

use crate::character::import::{Imported, ImportedPart};
use crate::character::{AlphaMode, Bounds, mesh};
use crate::document::Role;

/// One guess for each part that has no role in `named`, where its place says something.
pub fn roles(model: &Imported, named: &[Option<Role>]) -> Vec<Option<Role>> {
    let mut roles = vec![None; named.len()];
    let Some(head) = model.head_position() else { return roles };
    let on_head = |part: &ImportedPart| part.head_weight(&model.vertices) > 0.6;
    let bounds = |index: usize| Bounds::of(model.parts[index].points(&model.vertices));
    let candidates: Vec<usize> =
        (0..named.len()).filter(|&index| named[index] != Some(Role::Hidden) && on_head(&model.parts[index])).collect();
    let Some(top) = candidates.iter().filter_map(|&index| bounds(index)).map(|bounds| bounds.max.y).reduce(f32::max)
    else {
        return roles;
    };
    let height = top - head.y;
    let eye_bones = Bounds::of(model.eye_bones.iter().map(|&bone| model.bones[bone].position));
    let eye_level = eye_bones.map_or(head.y + 0.3 * height, |eyes| eyes.center().y);

    // The face is what covers the most of the cheeks, nose and chin, seen from the front.
    let cover = |&index: &usize| {
        let part = &model.parts[index];
        let triangles = part.triangles.iter().map(|triangle| mesh::corners(&model.vertices, triangle));
        let in_window = |corners: &[Vec3; 3]| {
            let middle = corners.iter().sum::<Vec3>() / 3.0;
            middle.z > head.z
                && (middle.x - head.x).abs() < 0.25 * height
                && (eye_level - 0.4 * height..eye_level).contains(&middle.y)
        };
        let area: f32 = triangles.filter(in_window).map(|corners| mesh::area_normal(corners).z.max(0.0)).sum();
        // An overlay covers as much, but is see-through.
        (area * if part.material.alpha == AlphaMode::Blend { 0.4 } else { 1.0 }, index)
    };
    let could_be_face = candidates.iter().filter(|&&index| matches!(named[index], None | Some(Role::Face)));
    let face = could_be_face
        .map(cover)
        .filter(|(area, _)| *area > 0.0)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, index)| index);
    let face_width = face.and_then(bounds).map_or(0.7 * height, |bounds| bounds.size().x);

    for (index, bounds) in
        candidates.into_iter().filter(|&index| named[index].is_none()).filter_map(|index| Some((index, bounds(index)?)))
    {
        let (part, size, center) = (&model.parts[index], bounds.size(), bounds.center());
        let on_face = center.z > head.z
            && (center.x - head.x).abs() < 0.35 * face_width
            && size.x < 1.05 * face_width
            && size.z < 0.6 * face_width;
        let above_eyes = (center.y - eye_level) / height;
        roles[index] = match () {
            () if Some(index) == face => Some(Role::Face),
            () if part.eye_weight > 0.5 => Some(Role::Eye),
            () if size.y > 0.3 * height
                && size.x > 0.5 * face_width
                && bounds.max.y > eye_level + 0.4 * (top - eye_level) =>
            {
                Some(Role::Hair)
            }
            () if !on_face && size.y > 0.5 * height => Some(Role::Hair),
            () if !on_face => None,
            () if above_eyes > 0.04 => Some(Role::Brow),
            () if part.material.alpha == AlphaMode::Blend && (above_eyes < -0.04 || size.y > 0.25 * height) => {
                Some(Role::Overlay)
            }
            () if above_eyes > -0.08 => Some(Role::Eye),
            () => Some(Role::Face),
        };
    }
    roles
}
