//! Binds a motion to a model, and gives the pose for any time.

use std::sync::Arc;

use glam::Mat4;

use super::humanoid::{HumanPose, Humanoid};
use super::mmd_solver::MmdSolver;
use super::mmd_stand_in::StandIn;
use super::node_player::{self, NodePlayer};
use super::pose::with_members;
use super::springs::{STEP, Springs};
use super::vmd_player::{self, VmdPlayer};
use super::{Motion, Pose, Source, joints, vmd};
use crate::character::clip::{Clip, Curve};
use crate::character::rig::FROM_MMD;
use crate::character::{Model, Rig};
use crate::util::names;

/// Springs hang in the first pose for this many steps before time 0, so that they start at rest.
const SETTLING_STEPS: i64 = 90;
/// After this many seconds they hang still, so that a far-off time takes no long while to reach.
const LONGEST_SWING: f32 = 3600.0;

pub struct Player {
    model: Arc<Model>,
    motion: Arc<Motion>,
    binding: Binding,
    humanoid: Option<Humanoid>,
    /// For an MMD model whose motion is of another kind.
    solver: Option<MmdSolver>,
    /// For each of the motion's morph tracks, the model's morphs of that name.
    morph_targets: Vec<Vec<usize>>,
    set_morphs: Vec<(usize, f32)>,
    /// With the number of the next step.
    springs: Option<(Springs, i64)>,
    /// The names of what the motion moves and the model lacks.
    missing_bones: Vec<String>,
    missing_morphs: Vec<String>,
}

enum Binding {
    /// The rest pose, or a bundled motion.
    None,
    Vmd(VmdPlayer),
    VmdByStandIn(VmdPlayer, StandIn),
    /// With the node of each of the model's bones.
    Nodes(NodePlayer, Vec<Option<usize>>),
    NodesAsPerson(NodePlayer, Humanoid),
}

impl Source {
    fn morph_curves(&self) -> Vec<&Curve> {
        match self {
            Self::Mmd(keys) => keys.morphs.values().collect(),
            Self::Nodes(clip) => clip.morphs.iter().map(|(_, curve)| curve).collect(),
            Self::Rest | Self::Bundled(_) => Vec::new(),
        }
    }

    fn morph_names(&self) -> Vec<String> {
        match self {
            Self::Mmd(keys) => keys.morphs.keys().map(|name| vmd::text_of(name)).collect(),
            Self::Nodes(clip) => clip.morphs.iter().map(|(name, _)| name.clone()).collect(),
            Self::Bundled(_) => vec!["blink".to_owned()],
            Self::Rest => Vec::new(),
        }
    }
}

/// The morphs of this name, or else of the same meaning. A VRM's expression goes before a shape of the same name.
fn morphs_named(rig: &Rig, names: &[String], name: &str) -> Vec<usize> {
    let find = |name: &str| (0..names.len()).filter(|morph| names[*morph] == name).collect::<Vec<_>>();
    let mut found = find(name);
    if found.is_empty() {
        found = joints::morph_alias(name).map(find).unwrap_or_default();
    }
    if let Some(&group) = found.iter().find(|morph| !rig.morphs[**morph].members.is_empty()) {
        found = vec![group];
    }
    found
}

impl Player {
    pub fn new(model: Arc<Model>, motion: Arc<Motion>, has_physics: bool) -> Result<Self, String> {
        let rig = &model.rig;
        let of_model = |message: String| format!("{}: {message}", model.name);
        let to_model = rig.placement * Mat4::from_scale(FROM_MMD);
        let humanoid = Humanoid::find(&rig.bones, &rig.humanoid);
        let no_person = || {
            let remedy =
                "Choose a motion that was made for it, or name its bones as VRM, MMD, Mixamo, Unity or Biped do.";
            format!("{} is for a person, and no person's skeleton was found in {}. {remedy}", motion.name, model.name)
        };
        let mut missing_bones = Vec::new();
        let binding = match &motion.source {
            Source::Rest => Binding::None,
            Source::Bundled(_) => humanoid.as_ref().map(|_| Binding::None).ok_or_else(no_person)?,
            Source::Mmd(keys) if !rig.mmd.is_empty() => Binding::Vmd(
                VmdPlayer::new(keys, &rig.bones, &rig.mmd, to_model, &mut missing_bones).map_err(of_model)?,
            ),
            Source::Mmd(keys) => {
                let stand_in = StandIn::new(rig, humanoid.as_ref().ok_or_else(no_person)?);
                let player =
                    VmdPlayer::new(keys, &stand_in.bones, &stand_in.settings, stand_in.to_model, &mut missing_bones);
                Binding::VmdByStandIn(player.map_err(of_model)?, stand_in)
            }
            Source::Nodes(clip) => bind_nodes(clip, rig, humanoid.is_some(), &mut missing_bones).ok_or_else(|| {
                match Humanoid::find(&clip.bones, &clip.humanoid) {
                    Some(_) => no_person(),
                    None => format!(
                        "{} moves no bone that {} has. Choose a motion that was made for it.",
                        motion.name, model.name
                    ),
                }
            })?,
        };
        let needs_solver = !rig.mmd.is_empty() && !matches!(binding, Binding::Vmd(_));
        let solver =
            if needs_solver { Some(MmdSolver::new(&rig.bones, &rig.mmd, to_model).map_err(of_model)?) } else { None };

        // A VMD holds only the start of a long name.
        let as_written = |name: &String| {
            if matches!(motion.source, Source::Mmd(_)) { vmd::text_of(&vmd::name_of(name)) } else { name.clone() }
        };
        let own_names: Vec<String> = rig.morphs.iter().map(|morph| as_written(&morph.name)).collect();
        let wanted = motion.source.morph_names();
        let morph_targets: Vec<Vec<usize>> = wanted.iter().map(|name| morphs_named(rig, &own_names, name)).collect();
        let tracks = wanted.into_iter().zip(&morph_targets).zip(motion.source.morph_curves());
        let missing_morphs = tracks
            .filter(|((_, found), curve)| found.is_empty() && !curve.is_zero())
            .map(|((name, _), _)| name)
            .collect();
        let swings = has_physics && !rig.springs.is_empty() && !matches!(motion.source, Source::Rest);
        let springs = if swings { Some((Springs::new(rig), -SETTLING_STEPS)) } else { None };
        Ok(Self {
            binding,
            humanoid,
            solver,
            morph_targets,
            set_morphs: Vec::new(),
            springs,
            missing_bones,
            missing_morphs,
            model,
            motion,
        })
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    pub fn motion(&self) -> &Arc<Motion> {
        &self.motion
    }

    /// Holds a morph at a weight, whatever the motion does with it.
    pub fn set_morph(&mut self, name: &str, weight: f32) -> Result<(), String> {
        let rig = &self.model.rig;
        let names: Vec<String> = rig.morphs.iter().map(|morph| morph.name.clone()).collect();
        let found = morphs_named(rig, &names, name);
        if found.is_empty() {
            return Err(format!(
                "{} has no morph `{name}`. {}",
                self.model.name,
                names::suggest(name, names.iter().map(String::as_str))
            ));
        }
        self.set_morphs.retain(|(morph, _)| !found.contains(morph));
        self.set_morphs.extend(found.into_iter().map(|morph| (morph, weight)));
        Ok(())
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
        [("bones", &self.missing_bones), ("morphs", &self.missing_morphs)]
            .into_iter()
            .filter(|(_, names)| !names.is_empty())
            .map(sentence)
            .collect()
    }

    /// A file's motion holds its last pose, and a bundled one loops.
    pub fn pose(&mut self, time: f32) -> Pose {
        let mut pose = self.without_springs(time);
        let Some((mut springs, mut next)) = self.springs.take() else { return pose };
        let model = self.model.clone();
        let steps = time.clamp(0.0, LONGEST_SWING) / STEP;
        let last = steps.ceil() as i64;
        if next > last + 1 {
            springs = Springs::new(&model.rig);
            next = -SETTLING_STEPS;
        }
        for step in next..=last {
            springs.step(&model.rig, self.without_springs(step.max(0) as f32 * STEP).bones);
        }
        if time <= LONGEST_SWING {
            springs.apply(&model.rig, &mut pose.bones, 1.0 - (last as f32 - steps));
        }
        self.springs = Some((springs, last + 1));
        pose
    }

    pub fn without_springs(&mut self, time: f32) -> Pose {
        let (model, motion) = (self.model.clone(), self.motion.clone());
        let (rig, morphs) = (&model.rig, self.morphs(time));
        let weights = with_members(rig, &morphs);
        let own_morphs = || rig.morphs.iter().zip(weights.iter().copied());
        let as_person = |pose: &dyn Fn(&Humanoid) -> HumanPose| match &self.humanoid {
            Some(humanoid) => humanoid.apply(&pose(humanoid), &rig.bones, &rig.order),
            None => Pose::rest(rig).bones,
        };
        let mut bones = match (&mut self.binding, &motion.source) {
            (Binding::Vmd(player), Source::Mmd(keys)) => player.matrices(keys, time, own_morphs()),
            (Binding::VmdByStandIn(player, stand_in), Source::Mmd(keys)) => {
                let matrices = player.matrices(keys, time, std::iter::empty());
                as_person(&|humanoid| stand_in.read(&matrices, humanoid.hips))
            }
            (Binding::Nodes(player, nodes), Source::Nodes(clip)) => {
                node_player::copied(rig, nodes, &player.matrices(clip, time))
            }
            (Binding::NodesAsPerson(player, source), Source::Nodes(clip)) => {
                let matrices = player.matrices(clip, time);
                let is_placed = clip.humanoid.get("hips").is_some_and(|hips| clip.nodes[*hips].translation.is_some());
                as_person(&|humanoid| humanoid.pose_like(source, &matrices, is_placed))
            }
            (_, Source::Bundled(bundled)) => as_person(&|humanoid| bundled.pose(time, humanoid.hips)),
            _ => Pose::rest(rig).bones,
        };
        if let Some(solver) = &mut self.solver {
            // An MMD model's skin hangs on helper bones, which copy the joints.
            let mut locals = solver.locals_of(&rig.bones, &bones);
            vmd_player::add_morphs(&mut locals, own_morphs());
            bones = solver.solve(&locals, |_| false);
        }
        bones
            .iter_mut()
            .filter(|matrix| !matrix.abs_diff_eq(Mat4::ZERO, 1e6))
            .for_each(|matrix| *matrix = Mat4::IDENTITY);
        Pose { bones, morphs }
    }

    fn morphs(&self, time: f32) -> Vec<f32> {
        let tracks: Vec<f32> = match &self.motion.source {
            Source::Bundled(bundled) => vec![bundled.blink(time)],
            source => source.morph_curves().iter().map(|curve| curve.at(time).x).collect(),
        };
        let mut weights = vec![0.0; self.model.rig.morphs.len()];
        for (weight, targets) in tracks.into_iter().zip(&self.morph_targets).filter(|(weight, _)| *weight != 0.0) {
            targets.iter().for_each(|morph| weights[*morph] = weight.clamp(-100.0, 100.0));
        }
        self.set_morphs.iter().for_each(|(morph, weight)| weights[*morph] = *weight);
        weights
    }
}

/// None if the animation fits the model in no way.
fn bind_nodes(clip: &Clip, rig: &Rig, is_person: bool, missing: &mut Vec<String>) -> Option<Binding> {
    let (player, nodes) = (NodePlayer::new(clip), node_player::same_nodes(clip, rig));
    let is_own = clip.humanoid.is_empty() && node_player::is_same_skeleton(clip, rig, &nodes);
    if let Some(source) = Humanoid::find(&clip.bones, &clip.humanoid).filter(|_| is_person && !is_own) {
        return Some(Binding::NodesAsPerson(player, source));
    }
    let mut is_found = vec![false; clip.nodes.len()];
    nodes.iter().flatten().for_each(|node| is_found[*node] = true);
    let moved = (0..clip.nodes.len()).filter(|node| clip.nodes[*node].curves().next().is_some());
    missing.extend(moved.clone().filter(|node| !is_found[*node]).map(|node| clip.bones[node].name.clone()));
    if missing.is_empty() || missing.len() < moved.count() { Some(Binding::Nodes(player, nodes)) } else { None }
}
