//! MMD's order of bones, appended turns and IK, which the mmd-anim-runtime crate solves in MMD's own space.

use std::sync::Arc;

use glam::{Mat4, Quat, Vec3};
use mmd_anim_runtime::{
    BoneIndex, IkAngleLimit, RuntimeAppendTransformDescriptorV1 as AppendDescriptor,
    RuntimeBoneDescriptorV1 as BoneDescriptor, RuntimeIkLinkDescriptorV1 as LinkDescriptor,
    RuntimeIkSolverDescriptorV1 as ChainDescriptor, RuntimeInstance, RuntimeModelDescriptorV1 as Descriptor,
    compile_runtime_model_descriptor_v1,
};

use crate::character::Bone;
use crate::character::rig::{Append, Ik, MmdBone, rotation_of, sound_vector};

const MOST_BONES: usize = 10_000;
const MOST_CHAINS: usize = 256;
const MOST_LINKS: usize = 32;
const MOST_ITERATIONS: u32 = 256;

pub struct MmdSolver {
    runtime: RuntimeInstance,
    /// From MMD's space to the model's.
    to_model: Mat4,
    /// The goal of each IK chain.
    pub goals: Vec<usize>,
    /// In MMD's space.
    positions: Vec<Vec3>,
}

/// A bone's own movement, in MMD's space.
#[derive(Clone, Copy, Default)]
pub struct Local {
    pub shift: Vec3,
    pub turn: Quat,
}

fn index(bone: usize) -> BoneIndex {
    BoneIndex(bone as u32)
}

fn vector(vector: Vec3) -> mmd_glam::Vec3A {
    sound_vector(vector).to_array().into()
}

fn chain(goal: usize, ik: &Ik, count: usize) -> Option<ChainDescriptor> {
    let is_sound = ik.end < count && ik.links.len() <= MOST_LINKS && ik.links.iter().all(|(link, _)| *link < count);
    if !is_sound || ik.iterations == 0 || ik.links.is_empty() || !(0.0..1e3).contains(&ik.step) {
        return None;
    }
    let link = |&(bone, limits): &(usize, Option<[Vec3; 2]>)| {
        let limits = limits.map(|limits| limits.map(sound_vector));
        LinkDescriptor {
            bone: index(bone),
            angle_limit: limits.map(|[a, b]| IkAngleLimit::new(vector(a.min(b)), vector(a.max(b)))),
        }
    };
    let links = ik.links.iter().map(link).collect();
    let iteration_count = ik.iterations.min(MOST_ITERATIONS);
    Some(ChainDescriptor {
        ik_bone: index(goal),
        target_bone: index(ik.end),
        links,
        iteration_count,
        limit_angle: ik.step,
    })
}

impl MmdSolver {
    /// Damaged chains and appends are left out.
    pub fn new(bones: &[Bone], settings: &[MmdBone], to_model: Mat4) -> Result<Self, String> {
        if bones.len() > MOST_BONES {
            return Err(format!("it is over the limit of {MOST_BONES} bones for a motion. Remove some."));
        }
        let from_model = to_model.inverse();
        let positions: Vec<Vec3> =
            bones.iter().map(|bone| sound_vector(from_model.transform_point3(bone.position))).collect();
        let (mut descriptor, mut goals) = (Descriptor::default(), Vec::new());
        for (own, (bone, settings)) in bones.iter().zip(settings).enumerate() {
            let plain = BoneDescriptor::new(bone.parent.map(index), vector(positions[own]));
            descriptor.bones.push(BoneDescriptor {
                transform_order: settings.layer,
                fixed_axis: settings.fixed_axis.map(vector),
                ..plain
            });
            let is_sound =
                |append: &Append| append.source < bones.len() && append.source != own && append.ratio.abs() < 1e3;
            if let Some(Append { source, ratio, turns, moves, is_local }) = settings.append.filter(is_sound) {
                let plain = AppendDescriptor::new(index(own), index(source), ratio);
                descriptor.append_transforms.push(AppendDescriptor {
                    affect_rotation: turns,
                    affect_translation: moves,
                    local: is_local,
                    ..plain
                });
            }
            if let Some(chain) =
                settings.ik.as_ref().filter(|_| goals.len() < MOST_CHAINS).and_then(|ik| chain(own, ik, bones.len()))
            {
                descriptor.ik_solvers.push(chain);
                goals.push(own);
            }
        }
        let model = compile_runtime_model_descriptor_v1(&descriptor)
            .map_err(|error| format!("its bones are damaged ({error}). Mend them in PMX Editor."))?;
        Ok(Self {
            runtime: RuntimeInstance::new_with_counts(Arc::new(model), 0, goals.len()),
            to_model,
            goals,
            positions,
        })
    }

    /// Each bone's matrix in the model's space. `is_on` is asked about each of the `goals`, by its place there.
    pub fn solve(&mut self, locals: &[Local], is_on: impl Fn(usize) -> bool) -> Vec<Mat4> {
        // Without its memory of the last frame, a pose depends on the time alone.
        self.runtime.reset_ik_history();
        let pose = self.runtime.pose_mut();
        pose.reset_local_pose();
        for (bone, local) in locals.iter().enumerate() {
            pose.set_local_position_offset(index(bone), vector(local.shift));
            pose.set_local_rotation(index(bone), mmd_glam::Quat::from_array(local.turn.normalize().to_array()));
        }
        (0..self.goals.len()).for_each(|chain| pose.set_ik_enabled(chain, is_on(chain)));
        self.runtime.evaluate_current_pose();
        let from_model = self.to_model.inverse();
        let in_model =
            |matrix: &mmd_glam::Mat4| self.to_model * Mat4::from_cols_array(&matrix.to_cols_array()) * from_model;
        self.runtime.skinning_matrices().iter().map(in_model).collect()
    }

    /// The bones' own movements that give these matrices, were there no appends and no IK.
    pub fn locals_of(&self, bones: &[Bone], matrices: &[Mat4]) -> Vec<Local> {
        let from_model = self.to_model.inverse();
        let local = |((bone, matrix), position): ((&Bone, &Mat4), &Vec3)| {
            let own =
                from_model * bone.parent.map_or(*matrix, |parent| matrices[parent].inverse() * *matrix) * self.to_model;
            Local { shift: own.transform_point3(*position) - *position, turn: rotation_of(&own) }
        };
        bones.iter().zip(matrices).zip(&self.positions).map(local).collect()
    }
}
