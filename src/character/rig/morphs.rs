//! Morphs of the mesh, the bones and the materials, and what VRM adds to them: expressions and the gaze.

use glam::{Quat, Vec2, Vec3, Vec4};

#[derive(Clone, Debug, Default)]
pub struct Morph {
    pub name: String,
    /// By vertex.
    pub positions: Vec<(u32, Vec3)>,
    pub uvs: Vec<(u32, Vec2)>,
    /// By bone, in MMD's own space.
    pub bones: Vec<(usize, Vec3, Quat)>,
    /// By the material's number in the file, or for every material.
    pub materials: Vec<(Option<usize>, MaterialChange)>,
    /// Other morphs, with their share of this one's weight.
    pub members: Vec<(usize, f32)>,
    pub expression: Option<Expression>,
}

#[derive(Clone, Copy, Debug)]
pub enum MaterialChange {
    Multiply(MmdChange),
    Add(MmdChange),
    /// A VRM's expression fades one colour to this linear one.
    FadeTo(ColorTarget, Vec4),
}

/// Factors or amounts for an MMD material's own values.
#[derive(Clone, Copy, Debug)]
pub struct MmdChange {
    pub diffuse: Vec4,
    /// With the shininess last.
    pub specular: Vec4,
    pub ambient: Vec3,
    pub edge_color: Vec4,
    pub edge_size: f32,
    pub texture_tint: Vec3,
    pub sphere_tint: Vec3,
}

#[derive(Clone, Copy, Debug)]
pub enum ColorTarget {
    Base,
    Emission,
    Shade,
    Matcap,
    Rim,
    Outline,
}

/// How one of a VRM's expressions gets on with the others.
#[derive(Clone, Copy, Debug, Default)]
pub struct Expression {
    /// Whether it is only ever off or on.
    pub is_binary: bool,
    /// What it does to the blinks, the gaze and the mouth shapes.
    pub overrides: [Override; 3],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Override {
    #[default]
    None,
    Block,
    Blend,
}

/// How a model's eyes follow a gaze.
#[derive(Clone, Copy, Debug)]
pub struct LookAt {
    /// The maps give the weights of expressions, and otherwise the eye bones' degrees.
    pub uses_expressions: bool,
    pub inner: RangeMap,
    pub outer: RangeMap,
    pub down: RangeMap,
    pub up: RangeMap,
}

#[derive(Clone, Copy, Debug)]
pub struct RangeMap {
    /// The gaze's angle, in degrees, from which the output grows no more.
    pub input: f32,
    pub output: f32,
}

impl Morph {
    pub fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    pub fn does_anything(&self) -> bool {
        let moves = !self.positions.is_empty() || !self.uvs.is_empty() || !self.bones.is_empty();
        moves || !self.materials.is_empty() || !self.members.is_empty()
    }

    /// What it does to the material of this number in the file.
    pub fn changes_of(&self, material: Option<usize>) -> impl Iterator<Item = &MaterialChange> {
        self.materials.iter().filter(move |(own, _)| own.is_none() || *own == material).map(|(_, change)| change)
    }
}

impl MaterialChange {
    pub fn adds_alpha(&self) -> bool {
        match self {
            Self::Add(amounts) => amounts.diffuse.w > 0.0,
            Self::FadeTo(ColorTarget::Base, color) => color.w > 0.0,
            _ => false,
        }
    }
}

impl LookAt {
    /// VRM's default, which serves for a model of any other kind too.
    pub const BY_BONES: Self = {
        let map = RangeMap { input: 90.0, output: 10.0 };
        Self { uses_expressions: false, inner: map, outer: map, down: map, up: map }
    };
}

impl RangeMap {
    /// Nothing for an angle below 0.
    pub fn at(self, degrees: f32) -> f32 {
        self.output * (degrees / self.input.max(0.01)).clamp(0.0, 1.0)
    }
}
