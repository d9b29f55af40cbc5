//! A skeleton seen as a person. A pose passes from one skeleton to another as each joint's turn away from a T-pose.

use std::collections::BTreeMap;

use glam::{Mat4, Quat, Vec3};

use super::joints::{self, COUNT, FOOT, HAND, HEAD, HIPS, LOWER_ARM, LOWER_LEG, Side, UPPER_ARM, UPPER_LEG};
use super::pose::turned_about;
use crate::character::Bone;
use crate::character::rig::rotation_of;

/// A VRM must rest in a T-pose. An arm within this angle of one, in radians, is taken at its word.
const T_POSE_SLACK: f32 = 0.35;

pub struct Humanoid {
    /// For each joint.
    pub bones: Vec<Option<usize>>,
    /// For each joint, what turns it from the rest pose into a T-pose.
    to_t_pose: Vec<Quat>,
    /// Where the hips are at rest.
    pub hips: Vec3,
    is_vrm: bool,
}

pub struct HumanPose {
    /// For each joint, its turn away from a T-pose, in the model's space.
    pub turns: Vec<Quat>,
    pub hips: Vec3,
}

impl Humanoid {
    /// `named` has the joints that a VRM file names. None if the skeleton lacks a person's trunk or limbs.
    pub fn find(skeleton: &[Bone], named: &BTreeMap<String, usize>) -> Option<Self> {
        let is_vrm = !named.is_empty();
        let bones = match is_vrm {
            true => joints::vrm_names().iter().map(|name| named.get(name).copied()).collect(),
            false => joints::find_by_name(skeleton),
        };
        let place = |joint: usize| Some(skeleton[bones[joint]?].position);
        place(HEAD)?;
        let mut to_t_pose = vec![Quat::IDENTITY; COUNT];
        for side in Side::BOTH {
            let along = |from: usize, to: usize| (place(side.joint(to))? - place(side.joint(from))?).try_normalize();
            let (upper, lower, outward) =
                (along(UPPER_ARM, LOWER_ARM)?, along(LOWER_ARM, HAND)?, side.sign() * Vec3::X);
            let leg = along(UPPER_LEG, LOWER_LEG).and(along(UPPER_LEG, FOOT))?;
            if is_vrm && upper.angle_between(outward).max(lower.angle_between(outward)) < T_POSE_SLACK {
                continue;
            }
            let raised = Quat::from_rotation_arc(upper, outward);
            let straightened = Quat::from_rotation_arc((raised * lower).normalize(), outward) * raised;
            to_t_pose[side.joint(UPPER_ARM)] = raised;
            for joint in [LOWER_ARM, HAND].into_iter().chain(joints::FINGERS) {
                to_t_pose[side.joint(joint)] = straightened;
            }
            // Legs that stand apart are brought together, and the feet stay flat.
            let closed = Quat::from_rotation_arc(leg.with_z(0.0).normalize_or(Vec3::NEG_Y), Vec3::NEG_Y);
            to_t_pose[side.joint(UPPER_LEG)] = closed;
            to_t_pose[side.joint(LOWER_LEG)] = closed;
        }
        Some(Self { hips: place(HIPS)?, bones, to_t_pose, is_vrm })
    }

    /// The pose of another skeleton whose bones have these matrices, with its steps scaled to this one's height.
    /// With `is_placed`, the hips go to the same place over the ground, as a VRMA asks, and otherwise they move alike.
    pub fn pose_like(&self, source: &Self, matrices: &[Mat4], is_placed: bool) -> HumanPose {
        let mut turns = vec![Quat::IDENTITY; COUNT];
        let mut theirs = turns.clone();
        for joint in 0..COUNT {
            let [above, their_above] =
                [&turns, &theirs].map(|all| joints::parent(joint).map_or(Quat::IDENTITY, |parent| all[parent]));
            theirs[joint] = source.bones[joint]
                .map_or(their_above, |bone| rotation_of(&matrices[bone]) * source.to_t_pose[joint].inverse());
            // VRM players drop the turn of a joint that the model lacks. For other models it passes to the next joint.
            let is_dropped = self.is_vrm && source.is_vrm && self.bones[joint].is_none();
            turns[joint] = if is_dropped { above } else { (above * their_above.inverse() * theirs[joint]).normalize() };
        }
        let scale = if source.hips.y.abs() > 1e-6 { self.hips.y / source.hips.y } else { 1.0 };
        let hips = source.bones[HIPS].map_or(source.hips, |hips| matrices[hips].transform_point3(source.hips));
        HumanPose { turns, hips: if is_placed { hips * scale } else { self.hips + (hips - source.hips) * scale } }
    }

    /// The matrices of the skeleton's bones. `order` lists them parents first.
    ///
    /// The whole skeleton moves with the hips, so that a skirt or a prop that hangs beside them goes along.
    pub fn apply(&self, pose: &HumanPose, skeleton: &[Bone], order: &[usize]) -> Vec<Mat4> {
        let mut turns = vec![None; skeleton.len()];
        for (joint, bone) in self.bones.iter().enumerate() {
            bone.iter().for_each(|bone| turns[*bone] = Some((pose.turns[joint] * self.to_t_pose[joint]).normalize()));
        }
        let whole = turned_about(self.hips, pose.turns[HIPS].normalize(), pose.hips);
        let mut matrices = vec![whole; skeleton.len()];
        for &bone in order {
            let (above, pivot) =
                (skeleton[bone].parent.map_or(whole, |parent| matrices[parent]), skeleton[bone].position);
            matrices[bone] = turns[bone].map_or(above, |turn| turned_about(pivot, turn, above.transform_point3(pivot)));
        }
        matrices
    }
}
