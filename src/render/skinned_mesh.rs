//! A mesh with its bone weights, and posing it on the processor. skinning.wgsl does the same on the device.

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Quat, Vec2, Vec3, Vec4};
use rayon::prelude::*;

use crate::character::rig::rotation_of;
use crate::character::{Mesh, Model, Vertex};
use crate::motion::Pose;

/// `Skin` in skinning.wgsl.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Skin {
    bones: [u32; 4],
    weights: [f32; 4],
    sdef: [Vec4; 3],
}

/// `Bone` in skinning.wgsl.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Bone {
    matrix: Mat4,
    turn: Quat,
}

pub struct SkinnedMesh {
    pub rest: Vec<Vertex>,
    /// For each of the mesh's vertices, the model's that it is a copy of.
    origins: Vec<u32>,
}

pub fn bones_in(pose: &Pose) -> Vec<Bone> {
    pose.bones.iter().map(|matrix| Bone { matrix: *matrix, turn: rotation_of(matrix) }).collect()
}

impl Skin {
    /// None for a vertex that follows no bone.
    fn matrix(&self, bones: &[Bone]) -> Option<Mat4> {
        if self.weights.iter().sum::<f32>() < 0.5 {
            return None;
        }
        let bone = |index: usize| bones.get(self.bones[index] as usize);
        let [center, first, second] = self.sdef;
        if center.w < 0.5 {
            return Some((0..4).filter_map(|index| Some(bone(index)?.matrix * self.weights[index])).sum());
        }
        let (a, b) = (bone(0)?, bone(1)?);
        let turn = (a.turn * self.weights[0] + b.turn * a.turn.dot(b.turn).signum() * self.weights[1]).normalize();
        let carried = a.matrix * first * self.weights[0] + b.matrix * second * self.weights[1];
        let offset = carried.truncate() - turn * center.truncate();
        Some(Mat4::from_rotation_translation(turn, offset))
    }
}

impl SkinnedMesh {
    /// `mesh` has the model's triangles in their order, and may have split some of its vertices.
    pub fn new(model: &Model, mesh: Mesh) -> Self {
        let mut origins = vec![0; mesh.vertices.len()];
        for (copy, origin) in mesh.triangles.as_flattened().iter().zip(model.triangles.as_flattened()) {
            origins[*copy as usize] = *origin;
        }
        Self { rest: mesh.vertices, origins }
    }

    pub fn skins(&self, model: &Model) -> Vec<Skin> {
        let plain = |vertex: usize| {
            let weights = model.rig.weights(vertex);
            Skin {
                bones: weights.map(|(bone, _)| bone),
                weights: weights.map(|(_, weight)| weight),
                sdef: [Vec4::ZERO; 3],
            }
        };
        let mut skins: Vec<Skin> = (0..model.vertices.len()).map(plain).collect();
        for sdef in model.rig.sdef.iter().filter(|sdef| sdef.points.iter().all(|point| point.is_finite())) {
            let (skin, [center, first, second]) = (&mut skins[sdef.vertex as usize], sdef.points);
            // The two points are moved so that their weighted mean is the centre, and then half-way toward it.
            let mean = first * skin.weights[0] + second * skin.weights[1];
            skin.sdef =
                [center, center + 0.5 * (first - mean), center + 0.5 * (second - mean)].map(|point| point.extend(1.0));
        }
        self.origins.iter().map(|origin| skins[*origin as usize]).collect()
    }

    pub fn morphed(&self, model: &Model, weights: &[f32]) -> Vec<Vertex> {
        let mut offsets = vec![(Vec3::ZERO, Vec2::ZERO); model.vertices.len()];
        for (morph, &weight) in model.rig.morphs.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
            for (vertex, offset) in
                morph.positions.iter().filter(|(vertex, _)| (*vertex as usize) < model.vertices.len())
            {
                offsets[*vertex as usize].0 += weight * offset;
            }
            for (vertex, offset) in morph.uvs.iter().filter(|(vertex, _)| (*vertex as usize) < model.vertices.len()) {
                offsets[*vertex as usize].1 += weight * offset;
            }
        }
        let moved = |(vertex, origin): (&Vertex, &u32)| {
            let (position, uv) = offsets[*origin as usize];
            Vertex { position: vertex.position + position, uv: vertex.uv + uv, ..*vertex }
        };
        self.rest.iter().zip(&self.origins).map(moved).collect()
    }

    pub fn posed(&self, model: &Model, pose: &Pose) -> Vec<Vertex> {
        let mut vertices = self.morphed(model, &pose.morph_weights(&model.rig));
        let bones = bones_in(pose);
        vertices.par_iter_mut().zip(self.skins(model)).for_each(|(vertex, skin)| {
            let Some(matrix) = skin.matrix(&bones) else { return };
            // Each keeps its length, since that of the smoothed normal scales the outline.
            let turned = |vector: Vec3| (matrix * vector.extend(0.0)).truncate().normalize_or_zero() * vector.length();
            vertex.position = (matrix * vertex.position.extend(1.0)).truncate();
            vertex.normal = turned(vertex.normal);
            vertex.tangent = turned(vertex.tangent_axis()).extend(vertex.tangent[3]).into();
            vertex.smooth_normal = turned(vertex.smooth_normal);
        });
        vertices
    }
}
