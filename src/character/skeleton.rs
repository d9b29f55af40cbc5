//! A model's bones in the rest pose, and how its vertices follow them.

use std::collections::HashSet;

use glam::{Mat4, Quat, Vec3};

use super::import::Imported;
use crate::util::names;

/// No real skeleton is this deep, and a damaged file's bones can be their own ancestors.
const DEEPEST: usize = 512;
const MOST_BONES: usize = u16::MAX as usize - 1;

/// The first bone is a root of our own, and every bone comes after its parent.
#[derive(Debug)]
pub struct Skeleton {
    pub bones: Vec<Bone>,
    pub head: Option<usize>,
    /// For each of the model's vertices.
    pub weights: Vec<Weights>,
}

#[derive(Clone, Debug)]
pub struct Bone {
    /// It differs from every other, and has nothing that an engine's paths would take for punctuation.
    pub name: String,
    pub parent: Option<usize>,
    /// In the model's space.
    pub position: Vec3,
    pub rotation: Quat,
}

/// The shares sum to 1.
#[derive(Clone, Copy, Debug)]
pub struct Weights {
    pub bones: [u16; 4],
    pub shares: [f32; 4],
}

impl Bone {
    /// From the bone's space to the model's.
    pub fn matrix(&self) -> Mat4 {
        Mat4::from_rotation_translation(self.rotation, self.position)
    }

    pub fn inverse_matrix(&self) -> Mat4 {
        let back = self.rotation.inverse();
        Mat4::from_rotation_translation(back, back * -self.position)
    }
}

impl Skeleton {
    /// Keeps the head, the bones that move vertices, and those above them.
    pub(super) fn of(model: &Imported) -> Self {
        let mut is_used = vec![false; model.bones.len()];
        let weighted = model.skin.iter().flatten().filter(|(_, share)| *share > 0.0).map(|(bone, _)| *bone as usize);
        for bone in weighted.chain(model.head) {
            if let Some(is_used) = is_used.get_mut(bone) {
                *is_used = true;
            }
        }
        let root = Bone { name: "Skeleton".to_owned(), parent: None, position: Vec3::ZERO, rotation: Quat::IDENTITY };
        let mut taken = HashSet::from([root.name.clone()]);
        let mut bones = vec![root];
        let mut kept: Vec<Option<usize>> = vec![None; model.bones.len()];
        for used in (0..model.bones.len()).filter(|&bone| is_used[bone]) {
            let parent_of = |&bone: &usize| model.bones[bone].parent.filter(|parent| *parent < model.bones.len());
            let line: Vec<usize> = std::iter::successors(Some(used), parent_of).take(DEEPEST).collect();
            let mut parent = 0;
            for &index in line.iter().rev() {
                if kept[index].is_none() && bones.len() < MOST_BONES {
                    let source = &model.bones[index];
                    let mut name = plain_name(&source.name);
                    if taken.contains(&name) {
                        name = names::unique(&format!("{name}_{index}"), |name| taken.contains(name));
                    }
                    taken.insert(name.clone());
                    let position = if source.position.is_finite() { source.position } else { bones[parent].position };
                    kept[index] = Some(bones.len());
                    bones.push(Bone { name, parent: Some(parent), position, rotation: source.rotation });
                }
                parent = kept[index].unwrap_or(parent);
            }
        }
        let weights = (0..model.vertices.len()).map(|vertex| Weights::of(model.skin.get(vertex), &kept)).collect();
        Self { head: model.head.and_then(|head| kept[head]), bones, weights }
    }

    /// From a bone's space to its parent's.
    pub fn local_matrix(&self, bone: &Bone) -> Mat4 {
        bone.parent.map_or(Mat4::IDENTITY, |parent| self.bones[parent].inverse_matrix()) * bone.matrix()
    }
}

impl Weights {
    /// A vertex without a usable weight follows the root.
    fn of(imported: Option<&[(u32, f32); 4]>, kept: &[Option<usize>]) -> Self {
        let mut weights = Self { bones: [0; 4], shares: [0.0; 4] };
        let mut count = 0;
        for &(bone, share) in imported.into_iter().flatten().filter(|(_, share)| (1e-6..1e6).contains(share)) {
            let Some(bone) = kept.get(bone as usize).copied().flatten() else { continue };
            // glTF forbids naming a bone twice.
            let slot = weights.bones[..count].iter().position(|known| usize::from(*known) == bone).unwrap_or(count);
            weights.bones[slot] = bone as u16;
            weights.shares[slot] += share;
            count = count.max(slot + 1);
        }
        let total: f32 = weights.shares.iter().sum();
        weights.shares = if total > 0.0 { weights.shares.map(|share| share / total) } else { [1.0, 0.0, 0.0, 0.0] };
        weights
    }
}

fn plain_name(name: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || letter == '-';
    let name: String = name.chars().take(100).map(|letter| if is_plain(letter) { letter } else { '_' }).collect();
    if name.is_empty() { "Bone".to_owned() } else { name }
}

/// The turn in a matrix, or none if it is flat or damaged.
pub(super) fn rotation_of(matrix: &Mat4) -> Quat {
    let x = matrix.x_axis.truncate().normalize_or_zero();
    let z = x.cross(matrix.y_axis.truncate()).normalize_or_zero();
    if z == Vec3::ZERO { Quat::IDENTITY } else { Quat::from_mat3(&glam::Mat3::from_cols(x, z.cross(x), z)).normalize() }
}
