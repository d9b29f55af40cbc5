//! The clean-up that every importer's result gets: damaged triangles, names, size, facing and the head.

use std::collections::HashSet;
use std::f32::consts::FRAC_PI_2;

use glam::{Mat4, Vec3};

use super::{Imported, LINES_NOTE};
use crate::character::setup::names;
use crate::character::setup::skull::Skull;
use crate::character::{Bounds, Vertex};

impl Imported {
    /// Drops what cannot be drawn, settles size and facing, and finds the head.
    pub fn tidy(&mut self) -> Result<(), String> {
        for vertex in &mut self.vertices {
            let floats = &mut bytemuck::cast_slice_mut::<Vertex, f32>(std::slice::from_mut(vertex))[3..];
            floats.iter_mut().filter(|float| !(-1e9..1e9).contains(*float)).for_each(|float| *float = 0.0);
        }
        let is_sound = |index: &u32| {
            self.vertices
                .get(*index as usize)
                .is_some_and(|vertex| vertex.position.abs().cmplt(Vec3::splat(1e12)).all())
        };
        let mut dropped = 0;
        for part in &mut self.parts {
            let before = part.triangles.len();
            part.triangles.retain(|triangle| triangle.iter().all(is_sound));
            dropped += before - part.triangles.len();
        }
        if dropped > 0 {
            self.notes.push(format!("{dropped} damaged triangles were left out."));
        }
        self.name_parts();
        let parts = self.parts.iter().filter(|part| part.hidden.is_none());
        let bounds = Bounds::of(parts.flat_map(|part| part.points(&self.vertices)))
            .or_else(|| Bounds::of(self.parts.iter().flat_map(|part| part.points(&self.vertices))));
        let Some(longest) = bounds.map(|bounds| bounds.size().max_element()).filter(|longest| *longest > 1e-9) else {
            return Err(match self.notes.iter().any(|note| note == LINES_NOTE) {
                true => "the model has only points or lines, which have no surface to shade; export it with faces.",
                false => "the file has no triangles to shade; export it with its mesh.",
            }
            .to_owned());
        };
        if !(0.25..=4.0).contains(&longest) {
            // Characters from games are often in metres, in a file that says centimetres.
            let is_character = self.bones.iter().any(|bone| names::is_head_bone(&bone.name));
            let scale = if is_character && (0.01..0.03).contains(&longest) { 100.0 } else { 1.6 / longest };
            self.transform(Mat4::from_scale(Vec3::splat(scale)));
            // A width from the file is in the model's own measure; ours is for the finished size.
            for part in self.parts.iter_mut().filter(|part| part.has_own_outline && part.material.outline_mode == 1) {
                part.material.outline_width *= scale;
            }
            self.notes.push(format!("The model measured {longest:.3} m, and was scaled to {:.1} m.", scale * longest));
        }
        if let Some(turn) = self.turn_to_front().filter(|_| !self.facing_known) {
            self.transform(Mat4::from_rotation_y(turn));
            self.note("The skeleton did not face the front, and was turned.");
        }
        self.find_head();
        self.skull = Skull::estimate(self);
        Ok(())
    }

    /// Gives parts names that differ, since a look finds a part by its name.
    fn name_parts(&mut self) {
        let mut taken = HashSet::new();
        for (index, part) in self.parts.iter_mut().enumerate() {
            let wanted = match [&part.name, &part.other_name].into_iter().find(|name| !name.trim().is_empty()) {
                Some(name) => name.clone(),
                None => format!("Material {}", index + 1),
            };
            part.name = crate::util::names::unique(&wanted, |name| taken.contains(name));
            taken.insert(part.name.clone());
        }
    }

    /// The quarter turns, in radians, that bring the character's left to +X, where it is when they face +Z.
    fn turn_to_front(&self) -> Option<f32> {
        let middle = |side: f32| {
            let bones: Vec<Vec3> = self
                .bones
                .iter()
                .filter(|bone| names::side(&bone.name) == Some(side))
                .map(|bone| bone.position)
                .collect();
            (bones.len() > 1).then(|| bones.iter().sum::<Vec3>() / bones.len() as f32)
        };
        let leftward = (middle(1.0)? - middle(-1.0)?).with_y(0.0);
        let quarters = (leftward.z.atan2(leftward.x) / FRAC_PI_2).round();
        (leftward.length() > 0.05 && quarters != 0.0).then_some(quarters * FRAC_PI_2)
    }

    fn find_head(&mut self) {
        let named = |is: fn(&str) -> bool| {
            self.bones.iter().enumerate().filter(move |(_, bone)| is(&bone.name)).map(|(index, _)| index)
        };
        // A mesh may be called Head too, and a rig may have several; the bone that moves the most is the one.
        let mut pull = vec![0.0; self.bones.len()];
        for &(bone, weight) in self.skin.iter().flatten().filter(|(_, weight)| weight.is_finite()) {
            if let Some(total) = pull.get_mut(bone as usize) {
                *total += weight;
            }
        }
        let has_children: HashSet<usize> = self.bones.iter().filter_map(|bone| bone.parent).collect();
        let rank = |bone: &usize| (has_children.contains(bone) && pull[*bone] > 0.0, pull[*bone] as u64);
        let by_name = named(names::is_head_bone).rev().max_by_key(rank);
        self.head = self.head.filter(|head| *head < self.bones.len()).or(by_name);
        self.eye_bones.retain(|bone| *bone < self.bones.len());
        if self.eye_bones.is_empty() {
            self.eye_bones = named(names::is_eye_bone).collect();
        }
        let Some(head) = self.head else { return };
        // Bounded, since a damaged file's bones can be their own ancestors.
        let ancestors = |bone: usize| std::iter::successors(Some(bone), |&bone| self.bones.get(bone)?.parent).take(256);
        let follows: Vec<bool> =
            (0..self.bones.len()).map(|bone| ancestors(bone).any(|ancestor| ancestor == head)).collect();
        for (vertex, weights) in self.vertices.iter_mut().zip(&self.skin) {
            let on_head = weights
                .iter()
                .filter(|(bone, weight)| follows.get(*bone as usize) == Some(&true) && weight.is_finite());
            vertex.head_weight = on_head.map(|(_, weight)| weight).sum::<f32>().clamp(0.0, 1.0);
        }
    }
}
