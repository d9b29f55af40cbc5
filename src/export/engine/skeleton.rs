//! The skeleton that an engine gets: the bones that matter, under plain names, and one more for the head's frame.

use std::collections::HashSet;

use glam::{Mat4, Quat, Vec3};

use crate::character::{Bone, Character};
use crate::util::names;

/// It sits at the head's centre and looks along +Z at rest, whatever way the model's own head bone points.
const HEAD_BONE: &str = "CelHead";
const ROOT_BONE: &str = "Skeleton";
const MOST_BONES: usize = u16::MAX as usize - 1;

/// The first bone is a root of our own, the last is the head's frame, and every bone comes after its parent.
/// Names differ, and have nothing that an engine's paths would take for punctuation.
pub struct Skeleton {
    pub bones: Vec<Bone>,
    /// For each of the rig's bones, its place here.
    places: Vec<usize>,
}

/// The shares sum to 1.
#[derive(Clone, Copy)]
pub struct Weights {
    pub bones: [u16; 4],
    pub shares: [f32; 4],
}

impl Skeleton {
    /// Keeps the head, the bones that move vertices, and those above them.
    pub fn of(character: &Character) -> Self {
        let rig = &character.model.rig;
        let mut is_used = vec![false; rig.bones.len()];
        let weighted = (0..rig.skin.len()).flat_map(|vertex| rig.weights(vertex)).filter(|(_, share)| *share > 0.0);
        for bone in weighted.map(|(bone, _)| bone as usize).chain(rig.head) {
            is_used[bone] = true;
        }
        for &bone in rig.order.iter().rev() {
            if let Some(parent) = rig.bones[bone].parent {
                is_used[parent] |= is_used[bone];
            }
        }
        let own =
            |name: &str, parent, position| Bone { name: name.to_owned(), parent, position, rotation: Quat::IDENTITY };
        let mut taken = HashSet::from([ROOT_BONE, HEAD_BONE].map(str::to_owned));
        let (mut bones, mut places) = (vec![own(ROOT_BONE, None, Vec3::ZERO)], vec![0; rig.bones.len()]);
        for &index in rig.order.iter().filter(|&&bone| is_used[bone]).take(MOST_BONES - 1) {
            let source = &rig.bones[index];
            let mut name = plain_name(&source.name);
            if taken.contains(&name) {
                name = names::unique(&format!("{name}_{index}"), |name| taken.contains(name));
            }
            taken.insert(name.clone());
            places[index] = bones.len();
            bones.push(Bone { name, parent: Some(source.parent.map_or(0, |parent| places[parent])), ..*source });
        }
        bones.push(own(HEAD_BONE, Some(rig.head.map_or(0, |head| places[head])), character.head.center));
        Self { bones, places }
    }

    /// From a bone's space to its parent's.
    pub fn local_matrix(&self, bone: &Bone) -> Mat4 {
        bone.parent.map_or(Mat4::IDENTITY, |parent| self.bones[parent].inverse_matrix()) * bone.matrix()
    }

    /// A vertex without weights follows the root.
    pub fn weights(&self, in_rig: [(u32, f32); 4]) -> Weights {
        let mut weights = Weights { bones: [0; 4], shares: [0.0; 4] };
        let mut count = 0;
        for (bone, share) in in_rig.into_iter().filter(|(_, share)| *share > 0.0) {
            let bone = self.places[bone as usize] as u16;
            // glTF forbids naming a bone twice.
            let slot = weights.bones[..count].iter().position(|known| *known == bone).unwrap_or(count);
            weights.bones[slot] = bone;
            weights.shares[slot] += share;
            count = count.max(slot + 1);
        }
        if count == 0 {
            weights.shares[0] = 1.0;
        }
        weights
    }
}

fn plain_name(name: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || letter == '-';
    let name: String = name.chars().take(100).map(|letter| if is_plain(letter) { letter } else { '_' }).collect();
    if name.is_empty() { "Bone".to_owned() } else { name }
}
