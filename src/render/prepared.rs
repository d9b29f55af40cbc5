//! A character in a look as a list of draws, which either the device or the interpreter can draw.

use std::sync::Arc;

use super::ambient::Harmonics;
use super::pipelines::Program;
use super::textures::Sampled;
use super::uniforms::PartUniform;
use crate::character::{Character, MeshNeeds};
use crate::compile::Shader;
use crate::compile::plan::{Attachment, State};
use crate::document::{Lighting, Picture};

#[derive(Clone)]
pub struct Prepared {
    pub character: Arc<Character>,
    pub lighting: Lighting,
    pub picture: Picture,
    pub animated: bool,
    /// One sentence for each of the look's files that could not be used.
    pub warnings: Vec<String>,
    /// Whether the look reads maps that have yet to be baked. Neutral ones stand in until then.
    pub awaits_bake: bool,
    pub(super) ambient: Harmonics,
    pub(super) lut: Option<Sampled>,
    pub(super) stage: Option<Vec<f32>>,
    pub(super) mesh_needs: MeshNeeds,
    pub(super) shaders: Vec<Arc<Shader>>,
    pub(super) draws: Arc<[PlannedDraw]>,
    /// One for each draw. None until the driver has compiled them all.
    pub(super) bound: Option<Arc<[BoundDraw]>>,
}

pub(super) struct PlannedDraw {
    pub state: State,
    pub part: usize,
    /// An index into the shaders.
    pub shader: usize,
    pub textures: Arc<[Sampled]>,
    pub part_uniform: PartUniform,
    pub parameters: Vec<f32>,
    /// Whether a morph can change the part's material.
    pub can_morph: bool,
}

/// What the device holds for one draw.
pub(super) struct BoundDraw {
    pub program: Arc<Program>,
    pub pipeline: wgpu::RenderPipeline,
    pub material: wgpu::BindGroup,
}

impl Prepared {
    /// Whether the device draws it. If not, the interpreter does.
    pub fn is_compiled(&self) -> bool {
        self.bound.is_some()
    }

    /// The same draws with nothing of a device in them.
    pub fn uncompiled(&self) -> Self {
        Self { bound: None, ..self.clone() }
    }

    pub fn has_shaders_of(&self, other: &Self) -> bool {
        self.shaders.iter().map(|shader| &shader.wgsl).eq(other.shaders.iter().map(|shader| &shader.wgsl))
    }

    /// Whether both draw the same vertices.
    pub fn has_mesh_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.character, &other.character) && self.mesh_needs == other.mesh_needs
    }

    pub(super) fn draws_to(&self, attachment: Attachment) -> bool {
        self.draws.iter().any(|draw| draw.state.attachment == attachment)
    }
}
