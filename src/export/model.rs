//! The manifest's `model`: the exact draws, uniforms and maps that give the preview's picture of the look's model.

use serde_json::json;

use super::ExportError;
use super::manifest::{self, Manifest, floats};
use crate::character::Character;
use crate::compile::plan::{self, PartTraits};
use crate::compile::{Need, Shader};
use crate::render::{self, Background, Camera, Framing, View, uniforms};

impl Manifest<'_> {
    pub fn with_model(mut self, shaders: &[Shader]) -> Result<(Self, Character), ExportError> {
        let look = self.export.look;
        let character = Character::load(look, &self.images).map_err(|error| error.to_string())?;
        let shader_for = |role| shaders.iter().find(|shader| shader.shades(look, role));
        character.bake_for(look, shader_for);
        let traits = render::part_traits(&character, shader_for);
        let (ambient, warning) = uniforms::ambient(look);
        let mut warnings: Vec<String> =
            character.warnings().into_iter().chain(character.untextured_warning()).chain(warning).collect();
        let mut parts = Vec::new();
        for (index, (part, traits)) in character.model.parts.iter().zip(&traits).enumerate() {
            let shader = traits.map(|traits| traits.shader);
            let settings = part.settings_in(look);
            let mut textures = Vec::new();
            for bound in shader.iter().flat_map(|shader| &shader.textures) {
                let sampled = render::resolve_texture(look, &self.images, &character, index, bound, &mut warnings);
                textures.push(self.texture(bound, Some(&sampled.image), sampled.usage, sampled.wrap, sampled.filter));
            }
            parts.push(json!({
                "name": part.name,
                "role": character.parts[index].role,
                "shader": shader.map(|shader| shader.scope.name()),
                "first_index": 3 * part.triangles.start,
                "index_count": 3 * part.triangles.len(),
                "params": shader.map(|shader| floats(&shader.uniform_for(look, Some(&settings)))),
                "overrides": settings.parameters.keys().collect::<Vec<_>>(),
                "textures": textures,
            }));
        }
        let mut draws = Vec::new();
        for draw in plan::plan(&traits, plan::Options::of(look)) {
            let Some(PartTraits { shader, .. }) = traits[draw.part] else { continue };
            let mut json = manifest::draw(&draw);
            json["part"] = draw.part.into();
            json["part_uniform"] = floats(&uniforms::part(look, &character, &draw, shader));
            draws.push(json);
        }
        let lut =
            render::resolve_lut(look, &self.images, &mut warnings).map(|strip| self.image_file("lut", &strip.image));
        let finish = json!({
            "uniform": floats(&render::finish_uniform(&look.picture, lut.is_some(), &View::default())),
            "bloom_spread": look.picture.bloom_spread.clamp(0.0, 1.0),
            "lut": lut,
        });
        let stage = render::stage_uniform(&look.stage, &look.lighting, &character);
        let camera = Camera::default().framed(&character, Framing::Body, 1.0);
        self.json["model"] = json!({
            "name": character.model.name,
            "licence": character.model.licence,
            "camera": {
                "target": floats(camera.target.as_ref()),
                "half_height": floats(&[camera.half_height])[0],
                "fov": camera.fov,
                "reach": floats(&[2.0 * character.bounds.size().length()])[0],
            },
            "background": floats(&Background::SLATE),
            "light": floats(&uniforms::light(&look.lighting, look.lighting.angles.map(|angle| angle as f32), &character.bounds)),
            "head": floats(&uniforms::head(&character.head)),
            "world": floats(&uniforms::world(&look.lighting, &ambient, 0.0)),
            "animated": shaders.iter().any(|shader| shader.needs.has(Need::Time)),
            "parts": parts,
            "draws": draws,
            "finish": finish,
            "stage": stage.map(|uniform| json!({ "uniform": floats(&uniform) })),
        });
        warnings.iter().for_each(|warning| (self.export.notify)(&format!("warning: {warning}")));
        Ok((self, character))
    }
}
