//! Works out a look's draws and reads the files that they need. Nothing here touches the device.

use std::sync::Arc;

use super::ambient::Harmonics;
use super::parts::traits_of_shown;
use super::prepared::{PlannedDraw, Prepared};
use super::textures::Sampled;
use super::uniforms::{self, PartUniform};
use super::workshop::lock;
use super::{Patience, Workshop, resolve_lut, resolve_texture, stage_uniform};
use crate::character::{Character, MeshNeeds};
use crate::compile::{Need, Shader, plan};
use crate::document::{Look, Role};
use crate::library::{Slot, TextureSource};

/// The ambient light of the last environment image that was read.
pub(super) struct Environment {
    file: (std::path::PathBuf, Option<std::time::SystemTime>),
    ambient: (Harmonics, Option<String>),
}

impl Shader {
    pub fn reads_face_maps(&self) -> bool {
        self.textures.iter().any(|bound| matches!(bound.texture.slot(), Some(Slot::FaceMap | Slot::FaceSdf)))
    }
}

impl Workshop {
    /// None only when `patience` is `Never` and a file has yet to be read. The shaders must have been validated.
    pub fn plan<'a>(
        &self,
        look: &Look,
        character: &Arc<Character>,
        shader_for: impl Fn(Role) -> Option<&'a Shader>,
        patience: Patience,
    ) -> Option<Prepared> {
        let parts = traits_of_shown(character, look.pose.is_set(), &shader_for);
        let awaits_bake = character.bake_in(look).is_none() && character.wants_bake(look, &shader_for);
        let (ambient, warning) = self.ambient(look, patience)?;
        let mut warnings = Vec::from_iter(warning);
        if let Some(path) = &look.picture.grade.lut
            && patience == Patience::Never
            && !self.images.is_quick(look, &TextureSource::File(path.clone()))
        {
            return None;
        }
        let lut = resolve_lut(look, &self.images, &mut warnings);

        let mut shaders: Vec<&Shader> = Vec::new();
        let mut materials = vec![None; parts.len()];
        for (index, part) in parts.iter().enumerate() {
            let Some(part) = part else { continue };
            let known = shaders.iter().position(|shader| std::ptr::eq(*shader, part.shader));
            let shader = known.unwrap_or_else(|| {
                shaders.push(part.shader);
                shaders.len() - 1
            });
            materials[index] =
                Some((shader, self.textures_for(look, character, index, part.shader, patience, &mut warnings)?));
        }
        let needs = |need| shaders.iter().any(|shader| shader.needs.has(need));
        let needs_tangents = character.needs_tangents() || needs(Need::Tangents);
        if needs_tangents && !character.model.has_tangents() {
            if patience == Patience::Never {
                return None;
            }
            character.model.with_tangents();
        }

        let mut draws = Vec::new();
        for draw in plan::plan(&parts, plan::Options::of(look)) {
            let Some((shader, textures)) = materials[draw.part].clone() else { continue };
            let (part, morphs) = (&character.model.parts[draw.part], &character.model.rig.morphs);
            draws.push(PlannedDraw {
                part: draw.part,
                shader,
                textures,
                part_uniform: PartUniform::new(look, character, &draw, shaders[shader]),
                parameters: shaders[shader].uniform_for(look, Some(&part.settings_in(look))),
                can_morph: morphs.iter().any(|morph| morph.changes_of(part.material.number).next().is_some()),
                state: draw.state,
            });
        }
        Some(Prepared {
            character: character.clone(),
            lighting: look.lighting.clone(),
            picture: look.picture.clone(),
            animated: needs(Need::Time),
            warnings,
            awaits_bake,
            ambient,
            lut,
            stage: stage_uniform(&look.stage, &look.lighting, character),
            mesh_needs: MeshNeeds { tangents: needs_tangents, ..character.mesh_needs(look, &shader_for) },
            shaders: shaders.into_iter().map(|shader| Arc::new(shader.clone())).collect(),
            draws: draws.into(),
            bound: None,
        })
    }

    pub(super) fn textures_for(
        &self,
        look: &Look,
        character: &Character,
        part: usize,
        shader: &Shader,
        patience: Patience,
        warnings: &mut Vec<String>,
    ) -> Option<Arc<[Sampled]>> {
        let settings = character.model.parts[part].settings_in(look);
        let limit = self.gpu.device.limits().max_texture_dimension_2d;
        let mut textures = Vec::new();
        for bound in &shader.textures {
            if patience == Patience::Never && !self.images.is_quick(look, &bound.texture_for(Some(&settings)).source) {
                return None;
            }
            let sampled = resolve_texture(look, &self.images, character, part, bound, warnings);
            if sampled.image.size.iter().any(|side| *side > limit) {
                let name = &sampled.name;
                let note =
                    format!("{name} is larger than this device's {limit} pixels a side, and is shown scaled down.");
                if !warnings.contains(&note) {
                    warnings.push(note);
                }
            }
            textures.push(sampled);
        }
        Some(textures.into())
    }

    pub(super) fn ambient(&self, look: &Look, patience: Patience) -> Option<(Harmonics, Option<String>)> {
        let Some(path) = look.lighting.environment.as_ref().map(|path| look.locate(path)) else {
            return Some(uniforms::ambient(look));
        };
        let file = (path.clone(), crate::util::files::modified(&path));
        if let Some(known) = lock(&self.environment).as_ref().filter(|known| known.file == file) {
            return Some(known.ambient.clone());
        }
        if patience == Patience::Never {
            return None;
        }
        let ambient = uniforms::ambient(look);
        *lock(&self.environment) = Some(Environment { file, ambient: ambient.clone() });
        Some(ambient)
    }
}
