//! The parts whose materials a pose's morphs have changed.

use super::{Prepared, Workshop};
use crate::character::{AlphaMode, Material};
use crate::motion::Pose;

pub enum PosedMaterial {
    Own,
    Morphed(Box<Material>),
    Hidden,
}

/// One for each of the draws.
pub fn in_pose(prepared: &Prepared, pose: Option<&Pose>) -> Vec<PosedMaterial> {
    let (character, rig) = (&prepared.character, &prepared.character.model.rig);
    let weights = pose.map(|pose| pose.morph_weights(rig)).unwrap_or_default();
    let mut all = Vec::with_capacity(prepared.draws.len());
    for draw in prepared.draws.iter() {
        if !draw.can_morph {
            all.push(PosedMaterial::Own);
            continue;
        }
        let (own, alpha) = (&character.parts[draw.part].material, character.parts[draw.part].alpha);
        all.push(match own.morphed(&rig.morphs, &weights) {
            Some(morphed) if shows(&morphed, alpha) => PosedMaterial::Morphed(Box::new(morphed)),
            None if shows(own, alpha) => PosedMaterial::Own,
            _ => PosedMaterial::Hidden,
        });
    }
    all
}

/// Each draw's material group, or None if it is hidden. The prepared groups are left alone, since other threads may
/// be drawing with them.
pub fn bind(workshop: &Workshop, prepared: &Prepared, pose: Option<&Pose>) -> Vec<Option<wgpu::BindGroup>> {
    let draws = prepared.draws.iter().zip(prepared.bound.as_deref().unwrap_or_default());
    let groups = draws.zip(in_pose(prepared, pose)).map(|((draw, bound), material)| match material {
        PosedMaterial::Own => Some(bound.material.clone()),
        PosedMaterial::Morphed(material) => Some(workshop.bind_material(
            &bound.program,
            &draw.part_uniform.with(&material),
            &draw.parameters,
            &draw.textures,
        )),
        PosedMaterial::Hidden => None,
    });
    groups.collect()
}

fn shows(material: &Material, alpha: AlphaMode) -> bool {
    match alpha {
        AlphaMode::Blend => material.base_color.w > 0.0,
        // MMD fades any part. One that is drawn as solid goes when it is half faded.
        _ => material.mmd.is_none() || material.base_color.w >= 0.5,
    }
}
