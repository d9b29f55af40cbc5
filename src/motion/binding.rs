//! Ties a motion to a model's bones: directly where it was made for such a skeleton, and otherwise as a person.

use glam::Mat4;

use super::humanoid::{HumanPose, Humanoid};
use super::mmd_solver::MmdSolver;
use super::mmd_stand_in::StandIn;
use super::node_player::{self, NodePlayer};
use super::vmd_player::{self, VmdPlayer};
use super::{Motion, Source, gaze};
use crate::character::clip::Clip;
use crate::character::rig::{FROM_MMD, LookAt};
use crate::character::{Bone, Model, Rig};

pub struct Binding {
    route: Route,
    /// The model's bones in its file's rest pose.
    skeleton: Vec<Bone>,
    pub humanoid: Option<Humanoid>,
    /// For an MMD model whose motion is of another kind.
    solver: Option<MmdSolver>,
    /// From MMD's space to the model's.
    pub mmd_to_model: Mat4,
    /// The names of the bones that the motion moves and the model lacks.
    pub missing: Vec<String>,
}

enum Route {
    /// The rest pose, or a bundled motion.
    None,
    Vmd(VmdPlayer),
    VmdByStandIn(VmdPlayer, StandIn),
    /// With the node of each of the model's bones.
    Nodes(NodePlayer, Vec<Option<usize>>),
    NodesAsPerson(NodePlayer, Humanoid),
}

/// What a route gives.
enum Moved {
    Bones(Vec<Mat4>),
    Person(HumanPose),
}

impl Binding {
    pub fn new(model: &Model, motion: &Motion) -> Result<Self, String> {
        let (rig, skeleton) = (&model.rig, model.rig.bones_in_file_rest());
        let of_model = |message: String| format!("{}: {message}", model.name);
        let humanoid = Humanoid::find(&skeleton, &rig.humanoid);
        let stand_in = match &humanoid {
            Some(humanoid) if rig.mmd.is_empty() => Some(StandIn::new(&skeleton, &rig.order, humanoid)),
            _ => None,
        };
        let to_model = stand_in.as_ref().map_or(rig.placement * Mat4::from_scale(FROM_MMD), |made| made.to_model);
        let no_person = || {
            let remedy =
                "Choose a motion that was made for it, or name its bones as VRM, MMD, Mixamo, Unity or Biped do.";
            format!("{} is for a person, and no person's skeleton was found in {}. {remedy}", motion.name, model.name)
        };
        let mut missing = Vec::new();
        let route = match &motion.source {
            Source::Rest => Route::None,
            Source::Bundled(_) if humanoid.is_none() => return Err(no_person()),
            Source::Bundled(_) => Route::None,
            Source::Mmd(keys) if !rig.mmd.is_empty() => {
                Route::Vmd(VmdPlayer::new(keys, &skeleton, &rig.mmd, to_model, &mut missing).map_err(of_model)?)
            }
            Source::Mmd(keys) => {
                let stand_in = stand_in.ok_or_else(no_person)?;
                let player = VmdPlayer::new(keys, &stand_in.bones, &stand_in.settings, to_model, &mut missing);
                Route::VmdByStandIn(player.map_err(of_model)?, stand_in)
            }
            Source::Nodes(clip) => match route_for_nodes(clip, rig, humanoid.is_some(), &mut missing) {
                Some(route) => route,
                None if Humanoid::find(&clip.bones, &clip.humanoid).is_some() => return Err(no_person()),
                None => {
                    let remedy = "Choose a motion that was made for it.";
                    return Err(format!("{} moves no bone that {} has. {remedy}", motion.name, model.name));
                }
            },
        };
        let mut solver = None;
        if !rig.mmd.is_empty() && !matches!(route, Route::Vmd(_)) {
            solver = Some(MmdSolver::new(&skeleton, &rig.mmd, to_model).map_err(of_model)?);
        }
        Ok(Self { route, skeleton, humanoid, solver, mmd_to_model: to_model, missing })
    }

    /// Each bone's matrix, and the weights of the gaze's expressions. `weights` are those of the rig's morphs.
    pub fn at(&mut self, rig: &Rig, source: &Source, time: f32, weights: &[f32]) -> (Vec<Mat4>, [f32; 4]) {
        let mut gaze_weights = [0.0; 4];
        let mut matrices = match (self.moved(rig, source, time, weights), &self.humanoid) {
            (Some(Moved::Bones(matrices)), _) => matrices,
            (Some(Moved::Person(mut pose)), Some(humanoid)) => {
                let gaze = if let Source::Nodes(clip) = source { clip.gaze.as_ref() } else { None };
                let look_at = rig.look_at.unwrap_or(LookAt::BY_BONES);
                gaze_weights = gaze::look(&look_at, gaze.map(|curve| curve.rotation_at(time)), &mut pose);
                humanoid.apply(&pose, &self.skeleton, &rig.order)
            }
            _ => vec![Mat4::IDENTITY; rig.bones.len()],
        };
        if let Some(solver) = &mut self.solver {
            // An MMD model's skin hangs on helper bones, which copy the joints.
            let mut locals = solver.locals_of(&rig.bones, &matrices);
            vmd_player::add_morphs(&mut locals, rig.morphs.iter().zip(weights.iter().copied()));
            matrices = solver.solve(&locals, |_| false);
        }
        if !matches!(source, Source::Rest) {
            matrices.iter_mut().zip(&rig.to_file_rest).for_each(|(matrix, to_rest)| *matrix *= *to_rest);
        }
        (matrices, gaze_weights)
    }

    /// None for the rest pose.
    fn moved(&mut self, rig: &Rig, source: &Source, time: f32, weights: &[f32]) -> Option<Moved> {
        let humanoid = self.humanoid.as_ref();
        Some(match (&mut self.route, source) {
            (Route::Vmd(player), Source::Mmd(keys)) => {
                Moved::Bones(player.matrices(keys, time, rig.morphs.iter().zip(weights.iter().copied())))
            }
            (Route::VmdByStandIn(player, stand_in), Source::Mmd(keys)) => {
                Moved::Person(stand_in.read(&player.matrices(keys, time, std::iter::empty()), humanoid?.hips))
            }
            (Route::Nodes(player, nodes), Source::Nodes(clip)) => {
                Moved::Bones(node_player::copied(rig, nodes, &player.matrices(clip, time)))
            }
            (Route::NodesAsPerson(player, theirs), Source::Nodes(clip)) => {
                let is_placed = clip.humanoid.get("hips").is_some_and(|hips| clip.nodes[*hips].translation.is_some());
                Moved::Person(humanoid?.pose_like(theirs, &player.matrices(clip, time), is_placed))
            }
            (_, Source::Bundled(bundled)) => Moved::Person(bundled.pose(time, humanoid?.hips)),
            _ => return None,
        })
    }
}

/// None if the animation fits the model in no way.
fn route_for_nodes(clip: &Clip, rig: &Rig, is_person: bool, missing: &mut Vec<String>) -> Option<Route> {
    let (player, nodes) = (NodePlayer::new(clip), node_player::same_nodes(clip, rig));
    let is_own = clip.humanoid.is_empty() && node_player::is_same_skeleton(clip, rig, &nodes);
    if let Some(source) = Humanoid::find(&clip.bones, &clip.humanoid).filter(|_| is_person && !is_own) {
        return Some(Route::NodesAsPerson(player, source));
    }
    let mut is_found = vec![false; clip.nodes.len()];
    nodes.iter().flatten().for_each(|node| is_found[*node] = true);
    let moved = (0..clip.nodes.len()).filter(|node| clip.nodes[*node].curves().next().is_some());
    missing.extend(moved.clone().filter(|node| !is_found[*node]).map(|node| clip.bones[node].name.clone()));
    if missing.is_empty() || missing.len() < moved.count() { Some(Route::Nodes(player, nodes)) } else { None }
}
