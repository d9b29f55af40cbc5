//! The weights of a model's morphs: as a motion and the artist set them, and as they then apply.

use super::{Source, gaze, joints, vmd};
use crate::character::Rig;
use crate::character::clip::Curve;
use crate::character::rig::Override;

/// The expressions that each of an expression's three overrides acts on.
const OVERRIDDEN: [&[&str]; 3] =
    [&["blink", "blinkLeft", "blinkRight"], &gaze::EXPRESSIONS, &["aa", "ih", "ou", "ee", "oh"]];

pub struct MorphTracks {
    /// For each of the motion's tracks, the model's morphs of that name.
    targets: Vec<Vec<usize>>,
    gaze_targets: [Vec<usize>; 4],
    /// The weights that the artist holds.
    pub held: Vec<(usize, f32)>,
    /// The names of what the motion moves and the model lacks.
    pub missing: Vec<String>,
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

pub fn names_of(rig: &Rig) -> Vec<String> {
    rig.morphs.iter().map(|morph| morph.name.clone()).collect()
}

/// The morphs of this name, or else of the same meaning. A VRM's expression goes before a shape of the same name.
pub fn named(rig: &Rig, names: &[String], name: &str) -> Vec<usize> {
    let find = |name: &str| (0..names.len()).filter(|morph| names[*morph] == name).collect::<Vec<_>>();
    let mut found = find(name);
    if found.is_empty() {
        found = joints::morph_alias(name).map(find).unwrap_or_default();
    }
    let is_group = |morph: &&usize| rig.morphs[**morph].expression.is_some() || !rig.morphs[**morph].members.is_empty();
    if let Some(&group) = found.iter().find(is_group) {
        found = vec![group];
    }
    found
}

impl MorphTracks {
    pub fn new(rig: &Rig, source: &Source) -> Self {
        let mut names = names_of(rig);
        if matches!(source, Source::Mmd(_)) {
            // A VMD holds only the start of a long name.
            names.iter_mut().for_each(|name| *name = vmd::text_of(&vmd::name_of(name)));
        }
        let wanted = source.morph_names();
        let targets: Vec<Vec<usize>> = wanted.iter().map(|name| named(rig, &names, name)).collect();
        let mut missing = Vec::new();
        for ((name, found), curve) in wanted.into_iter().zip(&targets).zip(source.morph_curves()) {
            if found.is_empty() && !curve.is_zero() {
                missing.push(name);
            }
        }
        Self {
            targets,
            gaze_targets: gaze::EXPRESSIONS.map(|name| named(rig, &names, name)),
            held: Vec::new(),
            missing,
        }
    }

    pub fn at(&self, rig: &Rig, source: &Source, time: f32) -> Vec<f32> {
        let tracks: Vec<f32> = match source {
            Source::Bundled(bundled) => vec![bundled.blink(time)],
            source => source.morph_curves().iter().map(|curve| curve.at(time).x).collect(),
        };
        let mut weights = vec![0.0; rig.morphs.len()];
        self.set(&mut weights, &tracks, &self.targets);
        weights
    }

    pub fn add_gaze(&self, weights: &mut [f32], gaze: [f32; 4]) {
        self.set(weights, &gaze, &self.gaze_targets);
    }

    fn set(&self, weights: &mut [f32], tracks: &[f32], targets: &[Vec<usize>]) {
        for (weight, targets) in tracks.iter().zip(targets).filter(|(weight, _)| **weight != 0.0) {
            targets.iter().for_each(|morph| weights[*morph] = weight.clamp(-100.0, 100.0));
        }
        self.held.iter().for_each(|(morph, weight)| weights[*morph] = *weight);
    }
}

/// The weights after a VRM's overrides, with those of groups passed on. MMD has no groups within groups.
pub fn applied(rig: &Rig, set: &[f32]) -> Vec<f32> {
    let mut weights = set.to_vec();
    if !rig.humanoid.is_empty() {
        apply_overrides(rig, &mut weights);
    }
    let mut all = weights.clone();
    for (morph, weight) in rig.morphs.iter().zip(weights).filter(|(_, weight)| *weight != 0.0) {
        for (member, share) in morph.members.iter().filter(|(member, share)| *member < set.len() && share.abs() < 1e3) {
            all[*member] += weight * share;
        }
    }
    all
}

fn apply_overrides(rig: &Rig, weights: &mut [f32]) {
    let mut kept = [1.0_f32; 3];
    for (morph, weight) in rig.morphs.iter().zip(weights.iter_mut()) {
        let Some(expression) = morph.expression else { continue };
        *weight = if expression.is_binary { f32::from(*weight > 0.5) } else { weight.clamp(0.0, 1.0) };
        for (kept, kind) in kept.iter_mut().zip(expression.overrides) {
            *kept -= match kind {
                Override::None => 0.0,
                Override::Block => f32::from(*weight > 0.0),
                Override::Blend => *weight,
            };
        }
    }
    for (morph, weight) in rig.morphs.iter().zip(weights) {
        let kind = OVERRIDDEN.iter().position(|names| names.contains(&&*morph.name));
        if let (Some(expression), Some(kind)) = (morph.expression, kind) {
            let share = kept[kind].max(0.0);
            *weight *= if expression.is_binary { share.floor() } else { share };
        }
    }
}
