//! Binds the parts whose materials a pose's morphs have changed.

use std::sync::Arc;

use super::pipelines::Program;
use super::textures::Sampled;
use super::uniforms::PartUniform;
use super::{Prepared, Workshop};
use crate::character::{AlphaMode, Material};
use crate::motion::Pose;

/// All that a draw's bind group is made of, but for the part's material.
pub struct Recipe {
    pub program: Arc<Program>,
    pub textures: Vec<Sampled>,
    pub part: PartUniform,
    pub parameters: Vec<f32>,
}

pub enum Drawn {
    AsPrepared,
    Morphed(wgpu::BindGroup),
    Hidden,
}

/// One for each of the draws. The prepared groups are left alone, since other threads may be drawing with them.
pub fn bind(workshop: &Workshop, prepared: &Prepared, pose: Option<&Pose>) -> Vec<Drawn> {
    let (character, rig) = (&prepared.character, &prepared.character.model.rig);
    let weights = pose.map(|pose| pose.morph_weights(rig)).unwrap_or_default();
    let mut all = Vec::with_capacity(prepared.draws.len());
    for draw in &prepared.draws {
        let Some(recipe) = &draw.recipe else {
            all.push(Drawn::AsPrepared);
            continue;
        };
        let (own, alpha) = (&character.parts[draw.part].material, character.parts[draw.part].alpha);
        all.push(match own.morphed(&rig.morphs, &weights) {
            Some(morphed) if shows(&morphed, alpha) => Drawn::Morphed(workshop.bind_recipe(recipe, &morphed)),
            None if shows(own, alpha) => Drawn::AsPrepared,
            _ => Drawn::Hidden,
        });
    }
    all
}

fn shows(material: &Material, alpha: AlphaMode) -> bool {
    match alpha {
        AlphaMode::Blend => material.base_color.w > 0.0,
        // MMD fades any part. One that is drawn as solid goes when it is half faded.
        _ => material.mmd.is_none() || material.base_color.w >= 0.5,
    }
}
