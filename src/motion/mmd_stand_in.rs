//! MMD's standard skeleton, built on the joints of a model of another kind. A VMD moves it, leg IK and all, and the
//! model copies its joints. Since the legs are the model's own length, its feet go where the motion puts them.

use glam::{Mat4, Quat, Vec3};

use super::humanoid::{HumanPose, Humanoid};
use super::joints::{
    self, COUNT, EYE, FOOT, HAND, HEAD, HIPS, LOWER_ARM, LOWER_LEG, SPINE, Side, UPPER_ARM, UPPER_LEG,
};
use crate::character::Bone;
use crate::character::rig::{Append, Ik, MmdBone, rotation_of};

/// Motions are made for models whose legs begin at about this height, in MMD's units.
const LEG_HEIGHT: f32 = 10.75;
/// How far below level their arms rest, in radians.
const ARM_DROOP: f32 = 0.65;

pub struct StandIn {
    pub bones: Vec<Bone>,
    pub settings: Vec<MmdBone>,
    /// From MMD's space to the model's.
    pub to_model: Mat4,
    /// For each joint, the bone whose turn it copies.
    joints: Vec<usize>,
}

/// What turns a joint from a T-pose into MMD's rest pose.
fn droop(joint: usize) -> Quat {
    match joints::side_of(joint) {
        Some((side, within)) if (UPPER_ARM..=HAND).contains(&within) || joints::FINGERS.contains(&within) => {
            Quat::from_rotation_z(-side.sign() * ARM_DROOP)
        }
        _ => Quat::IDENTITY,
    }
}

impl StandIn {
    pub fn new(skeleton: &[Bone], order: &[usize], humanoid: &Humanoid) -> Self {
        let at_rest =
            humanoid.apply(&HumanPose { turns: (0..COUNT).map(droop).collect(), hips: humanoid.hips }, skeleton, order);
        let mut places: Vec<Vec3> = Vec::new();
        for joint in 0..COUNT {
            let own = humanoid.bones[joint].map(|bone| at_rest[bone].transform_point3(skeleton[bone].position));
            places.push(own.or(joints::parent(joint).map(|parent| places[parent])).unwrap_or_default());
        }
        let leg_height = places[Side::Left.joint(UPPER_LEG)].y.max(0.01);
        let to_model = Mat4::from_scale(Vec3::new(1.0, 1.0, -1.0) * leg_height / LEG_HEIGHT);
        let mut made = Self { bones: Vec::new(), settings: Vec::new(), to_model, joints: Vec::new() };

        let root = made.add("全ての親", None, Vec3::ZERO);
        let center = made.add("センター", Some(root), Vec3::Y * 0.75 * leg_height);
        let groove = made.add("グルーブ", Some(center), Vec3::Y * 0.75 * leg_height);
        let waist = made.add("腰", Some(groove), humanoid.hips);
        // The upper and the lower body both hang from the waist, and turn about the same point.
        places[HIPS] = places[SPINE];
        for (joint, name) in joints::mmd_names().iter().enumerate() {
            let parent = joints::parent(joint).filter(|_| joint != SPINE).map_or(waist, |parent| made.joints[parent]);
            let mut bone = made.add(name, Some(parent), places[joint]);
            if let Some((side, within @ (UPPER_ARM | LOWER_ARM))) = joints::side_of(joint) {
                let name = side.in_japanese().to_owned() + if within == UPPER_ARM { "腕捩" } else { "手捩" };
                bone = made.add(&name, Some(bone), places[joint].midpoint(places[joint + 1]));
                made.settings[bone].fixed_axis =
                    to_model.inverse().transform_vector3(places[joint + 1] - places[joint]).try_normalize();
            }
            made.joints.push(bone);
        }
        let both_eyes = made.add("両目", Some(made.joints[HEAD]), places[HEAD]);
        for side in Side::BOTH {
            let (eye, lower_arm) = (made.joints[side.joint(EYE)], side.joint(LOWER_ARM));
            made.settings[eye].layer = 1;
            made.settings[eye].append =
                Some(Append { source: both_eyes, ratio: 1.0, turns: true, moves: false, is_local: false });
            // The wrist takes the forearm's twist, and the elbow stays a hinge.
            made.joints[lower_arm] -= 1;
            made.add_leg_ik(side, root, leg_height);
        }
        made
    }

    fn add(&mut self, name: &str, parent: Option<usize>, position: Vec3) -> usize {
        self.bones.push(Bone { name: name.to_owned(), parent, position, rotation: Quat::IDENTITY });
        self.settings.push(MmdBone::default());
        self.bones.len() - 1
    }

    fn add_leg_ik(&mut self, side: Side, root: usize, leg_height: f32) {
        let [leg, knee, ankle] = [UPPER_LEG, LOWER_LEG, FOOT].map(|joint| self.joints[side.joint(joint)]);
        let (named, at_ankle) = (|name: &str| side.in_japanese().to_owned() + name, self.bones[ankle].position);
        let at_toe = at_ankle.with_y(0.0) + Vec3::Z * 0.18 * leg_height;
        let toe = self.add(&named("つま先"), Some(ankle), at_toe);
        let holder = self.add(&named("足IK親"), Some(root), at_ankle.with_y(0.0));
        let foot_goal = self.add(&named("足ＩＫ"), Some(holder), at_ankle);
        let toe_goal = self.add(&named("つま先ＩＫ"), Some(foot_goal), at_toe);
        self.settings[foot_goal].ik =
            Some(Ik { end: ankle, iterations: 40, step: 2.0, links: vec![(knee, Some(Ik::KNEE)), (leg, None)] });
        self.settings[toe_goal].ik = Some(Ik { end: toe, iterations: 3, step: 4.0, links: vec![(ankle, None)] });
    }

    /// The pose that these matrices of its bones are, for a model whose hips rest at `hips`.
    pub fn read(&self, matrices: &[Mat4], hips: Vec3) -> HumanPose {
        let turns = self.joints.iter().enumerate().map(|(joint, bone)| rotation_of(&matrices[*bone]) * droop(joint));
        HumanPose { turns: turns.collect(), hips: matrices[self.joints[HIPS]].transform_point3(hips) }
    }
}
