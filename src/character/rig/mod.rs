//! What moves a model: its bones, how its vertices follow them, its morphs, and what swings.

mod dynamics;
mod morphs;

use std::collections::BTreeMap;

use glam::{Mat4, Quat, Vec3};

pub use dynamics::{BodyMode, BodyShape, Collider, Constraint, ConstraintKind, Joint, RigidBody, Spring};
pub use morphs::{ColorTarget, Expression, LookAt, MaterialChange, MmdChange, Morph, Override, RangeMap};

/// More offsets than this, over all morphs, are not read.
pub const MOST_MORPH_OFFSETS: usize = 20_000_000;
/// MMD's customary scale, where a person is about 20 units tall, and its left-handed space.
pub const FROM_MMD: Vec3 = Vec3::new(0.08, 0.08, -0.08);

#[derive(Debug, Default)]
pub struct Rig {
    /// In glTF and FBX, every object of the scene. No bone is its own ancestor.
    pub bones: Vec<Bone>,
    /// The bones, each after its parent.
    pub order: Vec<usize>,
    /// For each vertex, or for none: bones with their weights. Either may be out of range.
    pub skin: Vec<[(u32, f32); 4]>,
    pub sdef: Vec<Sdef>,
    pub head: Option<usize>,
    /// The bones that a VRM file names, by VRM 1.0's names.
    pub humanoid: BTreeMap<String, usize>,
    /// For each bone of a PMX or PMD, and empty for other formats.
    pub mmd: Vec<MmdBone>,
    pub morphs: Vec<Morph>,
    pub springs: Vec<Spring>,
    pub colliders: Vec<Collider>,
    pub constraints: Vec<Constraint>,
    pub bodies: Vec<RigidBody>,
    pub joints: Vec<Joint>,
    /// The names of the animations in the model's own file.
    pub animations: Vec<String>,
    pub look_at: Option<LookAt>,
    /// Empty, unless the file asks to be shown in the pose that its mesh was bound in. The bones then rest in that
    /// pose, and this has for each of them what takes it to the rest pose of the file, which motions start from.
    pub to_file_rest: Vec<Mat4>,
    /// How the model was scaled and turned after it was read.
    pub placement: Mat4,
}

#[derive(Clone, Debug)]
pub struct Bone {
    pub name: String,
    pub parent: Option<usize>,
    /// At rest, in the model's space.
    pub position: Vec3,
    pub rotation: Quat,
}

/// A vertex that turns about a point between its two bones, so that a joint keeps its volume.
#[derive(Clone, Copy, Debug)]
pub struct Sdef {
    pub vertex: u32,
    /// PMX's C, R0 and R1.
    pub points: [Vec3; 3],
}

/// All of it is in MMD's own space.
#[derive(Clone, Debug, Default)]
pub struct MmdBone {
    /// Bones of lower layers move first.
    pub layer: i32,
    pub append: Option<Append>,
    pub fixed_axis: Option<Vec3>,
    pub ik: Option<Ik>,
}

/// A share of another bone's movement.
#[derive(Clone, Copy, Debug)]
pub struct Append {
    pub source: usize,
    pub ratio: f32,
    pub turns: bool,
    pub moves: bool,
    pub is_local: bool,
}

/// The bone that has this is the goal, which `end` reaches for.
#[derive(Clone, Debug)]
pub struct Ik {
    pub end: usize,
    pub iterations: u32,
    /// The most that a link turns in one iteration, in radians.
    pub step: f32,
    /// From the end's parent upward, each with its least and greatest angles.
    pub links: Vec<(usize, Option<[Vec3; 2]>)>,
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

impl Ik {
    /// A knee bends one way, and is never quite straight.
    pub const KNEE: [Vec3; 2] = [Vec3::new(-std::f32::consts::PI, 0.0, 0.0), Vec3::new(-0.008_727, 0.0, 0.0)];
}

impl Rig {
    /// Takes the importer's bones, and mends those that are damaged.
    pub(super) fn with_bones(mut self, mut bones: Vec<Bone>, skin: Vec<[(u32, f32); 4]>, head: Option<usize>) -> Self {
        self.order = parents_first(&mut bones);
        for &index in &self.order {
            if !bones[index].position.abs().cmplt(Vec3::splat(1e6)).all() {
                bones[index].position = bones[index].parent.map_or(Vec3::ZERO, |parent| bones[parent].position);
            }
        }
        self.humanoid.retain(|_, bone| *bone < bones.len());
        Self { bones, skin, head, ..self }
    }

    /// The bones that move a vertex, with weights that sum to 1. Without any, all weights are 0.
    pub fn weights(&self, vertex: usize) -> [(u32, f32); 4] {
        let is_sound =
            |(bone, weight): &(u32, f32)| (*bone as usize) < self.bones.len() && (1e-6..1e6).contains(weight);
        let weights =
            self.skin.get(vertex).copied().unwrap_or_default().map(|one| if is_sound(&one) { one } else { (0, 0.0) });
        let total: f32 = weights.iter().map(|(_, weight)| weight).sum();
        weights.map(|(bone, weight)| (bone, weight / total.max(1e-6)))
    }

    /// The bones where motions expect them to rest.
    pub fn bones_in_file_rest(&self) -> Vec<Bone> {
        let mut bones = self.bones.clone();
        for (bone, matrix) in bones.iter_mut().zip(&self.to_file_rest) {
            bone.position = matrix.transform_point3(bone.position);
            bone.rotation = rotation_of(matrix) * bone.rotation;
        }
        bones
    }

    pub fn has_physics(&self) -> bool {
        !self.springs.is_empty() || self.bodies.iter().any(|body| body.mode != BodyMode::Kinematic)
    }

    /// `matrix` scales evenly and turns.
    pub(super) fn transform(&mut self, matrix: Mat4) {
        let scale = matrix.x_axis.length();
        self.placement = matrix * self.placement;
        for to_rest in &mut self.to_file_rest {
            *to_rest = matrix * *to_rest * matrix.inverse();
        }
        for (_, offset) in self.morphs.iter_mut().flat_map(|morph| &mut morph.positions) {
            *offset = matrix.transform_vector3(*offset);
        }
        for sdef in &mut self.sdef {
            sdef.points = sdef.points.map(|point| matrix.transform_point3(point));
        }
        for spring in &mut self.springs {
            spring.tail = matrix.transform_point3(spring.tail);
            spring.gravity = matrix.transform_vector3(spring.gravity);
            spring.stiffness *= scale;
            spring.radius *= scale;
        }
        for collider in &mut self.colliders {
            collider.ends = collider.ends.map(|end| matrix.transform_point3(end));
            collider.radius *= scale;
        }
    }
}

/// An order in which each bone comes after its parent. A bone whose parent is missing, or lies below it, loses it.
pub fn parents_first(bones: &mut [Bone]) -> Vec<usize> {
    let count = bones.len();
    let (mut order, mut visit) = (Vec::with_capacity(count), vec![None; count]);
    for start in 0..count {
        let (first, mut next) = (order.len(), Some(start));
        while let Some(bone) = next.filter(|&bone| visit[bone].is_none()) {
            visit[bone] = Some(start);
            order.push(bone);
            bones[bone].parent.take_if(|parent| *parent >= count || visit[*parent] == Some(start));
            next = bones[bone].parent;
        }
        order[first..].reverse();
    }
    order
}

/// The turn in a matrix, or none if it is flat or damaged.
pub fn rotation_of(matrix: &Mat4) -> Quat {
    let x = matrix.x_axis.truncate().normalize_or_zero();
    let z = x.cross(matrix.y_axis.truncate()).normalize_or_zero();
    if z == Vec3::ZERO { Quat::IDENTITY } else { Quat::from_mat3(&glam::Mat3::from_cols(x, z.cross(x), z)).normalize() }
}

/// A file's four numbers as a turn, or none if they are damaged.
pub fn sound_rotation(numbers: [f32; 4]) -> Quat {
    glam::Vec4::from(numbers).try_normalize().map_or(Quat::IDENTITY, Quat::from_vec4)
}

/// A file's vector, or zero if it is damaged.
pub fn sound_vector(vector: Vec3) -> Vec3 {
    if vector.abs().cmplt(Vec3::splat(1e6)).all() { vector } else { Vec3::ZERO }
}
