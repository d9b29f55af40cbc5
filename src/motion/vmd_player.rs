//! A VMD's keys on the bones of an MMD skeleton.

use std::collections::HashMap;

use glam::{Mat4, Quat, Vec3};

use super::mmd_solver::{Local, MmdSolver};
use super::vmd::{self, Keys};
use crate::character::Bone;
use crate::character::rig::{MmdBone, Morph};

pub struct VmdPlayer {
    solver: MmdSolver,
    bone_count: usize,
    /// For each of the motion's bone tracks, its bone with the axis that it is fixed to.
    tracks: Vec<Option<(usize, Option<Vec3>)>>,
    /// For each IK chain, its track among the motion's.
    switches: Vec<Option<usize>>,
}

impl VmdPlayer {
    /// Adds to `missing` the names of the bones that the motion moves and the skeleton lacks.
    pub fn new(
        keys: &Keys,
        bones: &[Bone],
        settings: &[MmdBone],
        to_model: Mat4,
        missing: &mut Vec<String>,
    ) -> Result<Self, String> {
        let solver = MmdSolver::new(bones, settings, to_model)?;
        let by_name: HashMap<vmd::Name, usize> =
            bones.iter().enumerate().rev().map(|(index, bone)| (vmd::name_of(&bone.name), index)).collect();
        let mut tracks = Vec::new();
        for (name, track) in &keys.bones {
            let bone = by_name.get(name).copied();
            // MMD writes a key for every bone of the model that the motion was made on, moved or not.
            if bone.is_none() && track.iter().any(|key| key.shift.length() > 1e-4 || !key.turn.is_near_identity()) {
                missing.push(vmd::text_of(name));
            }
            tracks.push(bone.map(|bone| (bone, settings[bone].fixed_axis)));
        }
        let switches =
            solver.goals.iter().map(|goal| keys.ik.get_index_of(&vmd::name_of(&bones[*goal].name))).collect();
        Ok(Self { solver, bone_count: bones.len(), tracks, switches })
    }

    /// `morphs` are those of the skeleton's model, each with its weight.
    pub fn matrices<'a>(
        &mut self,
        keys: &Keys,
        time: f32,
        morphs: impl Iterator<Item = (&'a Morph, f32)>,
    ) -> Vec<Mat4> {
        let mut locals = vec![Local::default(); self.bone_count];
        for (track, target) in keys.bones.values().zip(&self.tracks) {
            if let Some((bone, fixed_axis)) = *target {
                let (shift, turn) = vmd::sample(track, time);
                locals[bone] = Local { shift, turn: fixed_axis.map_or(turn, |axis| about(axis, turn)) };
            }
        }
        add_morphs(&mut locals, morphs);
        let is_on = |chain: usize| {
            let track = self.switches[chain].map_or(&[][..], |track| &keys.ik[track]);
            track[..track.partition_point(|(from, _)| *from <= time)].last().is_none_or(|(_, is_on)| *is_on)
        };
        self.solver.solve(&locals, is_on)
    }
}

/// The same angle about a twist bone's own axis.
fn about(axis: Vec3, turn: Quat) -> Quat {
    let (own_axis, angle) = turn.to_axis_angle();
    Quat::from_axis_angle(axis, if own_axis.dot(axis) < 0.0 { -angle } else { angle })
}

pub fn add_morphs<'a>(locals: &mut [Local], morphs: impl Iterator<Item = (&'a Morph, f32)>) {
    for (morph, weight) in morphs.filter(|(_, weight)| *weight != 0.0) {
        for &(bone, shift, turn) in &morph.bones {
            if let Some(local) = locals.get_mut(bone) {
                local.shift += weight * shift;
                local.turn = (Quat::IDENTITY.slerp(turn, weight) * local.turn).normalize();
            }
        }
    }
}
