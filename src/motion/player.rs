//! Plays a motion on a model: the pose and the camera for any time.

use std::sync::Arc;

use glam::{Mat4, Vec3};

use super::binding::Binding;
use super::constraints::Constraints;
use super::morphs::{self, MorphTracks};
use super::physics::Physics;
use super::{Motion, Pose, Shot, joints};
use crate::character::{Character, Model};
use crate::util::names;

pub struct Player {
    model: Arc<Model>,
    motion: Arc<Motion>,
    binding: Binding,
    morphs: MorphTracks,
    constraints: Option<Constraints>,
    physics: Option<Physics>,
}

impl Player {
    pub fn new(model: Arc<Model>, motion: Arc<Motion>, has_physics: bool) -> Result<Self, String> {
        let (rig, binding) = (&model.rig, Binding::new(&model, &motion)?);
        let (mut constraints, mut physics) = (None, None);
        if !motion.is_rest() {
            constraints = Constraints::new(rig);
            if has_physics && rig.has_physics() {
                physics = Some(Physics::new(binding.humanoid.as_ref().and_then(|person| person.bones[joints::HIPS])));
            }
        }
        Ok(Self { morphs: MorphTracks::new(rig, &motion.source), binding, constraints, physics, model, motion })
    }

    pub fn motion(&self) -> &Arc<Motion> {
        &self.motion
    }

    /// After a jump in time, hair and clothes are swung from at most this many seconds before.
    pub fn set_run_up(&mut self, seconds: f32) {
        if let Some(physics) = &mut self.physics {
            physics.run_up = seconds;
        }
    }

    /// Holds these morphs, and no others, whatever the motion does. Returns a sentence for each that the model lacks.
    pub fn hold_morphs<'a>(&mut self, weights: impl IntoIterator<Item = (&'a String, &'a f64)>) -> Vec<String> {
        let (known, mut faults) = (morphs::names_of(&self.model.rig), Vec::new());
        self.morphs.held.clear();
        for (name, weight) in weights {
            let found = morphs::named(&self.model.rig, &known, name);
            if found.is_empty() {
                let suggestion = names::suggest(name, known.iter().map(String::as_str));
                faults.push(format!("{} has no morph `{name}`. {suggestion}", self.model.name));
            }
            self.morphs.held.extend(found.into_iter().map(|morph| (morph, weight.clamp(-100.0, 100.0) as f32)));
        }
        faults
    }

    /// One sentence for the bones and one for the morphs that the motion moves and the model lacks.
    pub fn warnings(&self) -> Vec<String> {
        let sentence = |(kind, names): (&str, &Vec<String>)| {
            let more = if names.len() > 20 { format!(" and {} more", names.len() - 20) } else { String::new() };
            let listed = names[..names.len().min(20)].join(", ").replace(char::is_control, " ");
            format!(
                "{} moves {kind} that {} lacks: {listed}{more}. The rest is played.",
                self.motion.name, self.model.name
            )
        };
        [("bones", &self.binding.missing), ("morphs", &self.morphs.missing)]
            .into_iter()
            .filter(|(_, names)| !names.is_empty())
            .map(sentence)
            .collect()
    }

    /// A file's motion holds its last pose, and a bundled one loops.
    pub fn pose(&mut self, time: f32) -> Pose {
        let mut pose = self.without_physics(time);
        if let Some(mut physics) = self.physics.take() {
            let model = self.model.clone();
            physics.apply(&model.rig, time, &mut pose.bones, |time| self.without_physics(time).bones);
            drop_damaged(&mut pose.bones);
            self.physics = Some(physics);
        }
        pose
    }

    pub fn without_physics(&mut self, time: f32) -> Pose {
        let (rig, source) = (&self.model.rig, &self.motion.source);
        let mut morphs = self.morphs.at(rig, source, time);
        let (mut bones, gaze) = self.binding.at(rig, source, time, &morphs::applied(rig, &morphs));
        self.morphs.add_gaze(&mut morphs, gaze);
        if let Some(constraints) = &self.constraints {
            constraints.apply(rig, &mut bones);
        }
        drop_damaged(&mut bones);
        Pose { bones, morphs }
    }

    /// Where the motion's camera is, if it has one.
    pub fn shot(&self, time: f32) -> Option<Shot> {
        self.motion.camera.shot(time, self.binding.mmd_to_model)
    }

    /// Points on the character at each of these times, for a camera that is to hold them all.
    pub fn reach(&mut self, character: &Character, times: impl Iterator<Item = f32>) -> Vec<Vec3> {
        times.flat_map(|time| self.without_physics(time).points(character)).collect()
    }
}

fn drop_damaged(matrices: &mut [Mat4]) {
    for matrix in matrices.iter_mut().filter(|matrix| !matrix.abs_diff_eq(Mat4::ZERO, 1e6)) {
        *matrix = Mat4::IDENTITY;
    }
}
