//! Where a model's bones and morphs are at one moment.

use glam::{Mat4, Quat, Vec3};

use super::morphs::applied;
use crate::character::rig::rotation_of;
use crate::character::{Character, HeadFrame, Rig};
use crate::document::Role;

/// Enough of a model's triangles to say where it is.
const SAMPLED_TRIANGLES: usize = 1500;

#[derive(Clone, Debug, PartialEq)]
pub struct Pose {
    /// For each of the rig's bones, what takes a point that follows it from its place at rest to its place now.
    pub bones: Vec<Mat4>,
    /// For each of the rig's morphs, as the motion sets it.
    pub morphs: Vec<f32>,
}

/// Turns about `pivot`, and then puts `pivot` at `place`.
pub(super) fn turned_about(pivot: Vec3, turn: Quat, place: Vec3) -> Mat4 {
    Mat4::from_rotation_translation(turn, place - turn * pivot)
}

impl Pose {
    /// As the model's file has its bones.
    pub fn file_rest(rig: &Rig) -> Self {
        let mut bones = rig.to_file_rest.clone();
        bones.resize(rig.bones.len(), Mat4::IDENTITY);
        Self { bones, morphs: vec![0.0; rig.morphs.len()] }
    }

    pub fn fits(&self, rig: &Rig) -> bool {
        self.bones.len() == rig.bones.len() && self.morphs.len() == rig.morphs.len()
    }

    pub fn joint(&self, rig: &Rig, bone: usize) -> Vec3 {
        self.bones[bone].transform_point3(rig.bones[bone].position)
    }

    /// What each morph does to the mesh.
    pub fn morph_weights(&self, rig: &Rig) -> Vec<f32> {
        applied(rig, &self.morphs)
    }

    pub fn head(&self, rig: &Rig, at_rest: HeadFrame) -> HeadFrame {
        let Some(matrix) = rig.head.map(|head| self.bones[head]) else { return at_rest };
        HeadFrame {
            center: matrix.transform_point3(at_rest.center),
            pivot: matrix.transform_point3(at_rest.pivot),
            rotation: rotation_of(&matrix) * at_rest.rotation,
            ..at_rest
        }
    }

    /// Some of the shown vertices, evenly picked, in this pose.
    pub fn points(&self, character: &Character) -> Vec<Vec3> {
        let model = &character.model;
        let shown = model.parts.iter().zip(&character.parts).filter(|(_, dressing)| dressing.role != Role::Hidden);
        let triangles = shown.flat_map(|(part, _)| {
            model.triangles_of(part).iter().step_by(model.triangles.len() / SAMPLED_TRIANGLES + 1)
        });
        let corners = triangles.flatten().map(|vertex| *vertex as usize);
        corners.map(|vertex| self.skinned(&model.rig, vertex, model.vertices[vertex].position)).collect()
    }

    /// Where a vertex's bones take a point, without morphs or SDEF.
    pub fn skinned(&self, rig: &Rig, vertex: usize, point: Vec3) -> Vec3 {
        let weights = rig.weights(vertex).into_iter().filter(|(_, weight)| *weight > 0.0);
        point
            + weights
                .map(|(bone, weight)| weight * (self.bones[bone as usize].transform_point3(point) - point))
                .sum::<Vec3>()
    }
}
