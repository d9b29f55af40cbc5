//! What every engine's export is made from: the parts with their meshes, values and textures, and the draws.

use std::path::Path;
use std::sync::Arc;

use glam::Vec3;

use super::mesh::PartMesh;
use super::skeleton::Skeleton;
use crate::character::{Character, MeshNeeds, ModelSource};
use crate::compile::plan::{self, Attachment, Draw};
use crate::compile::{Need, Shader};
use crate::document::textures::ImageCache;
use crate::document::{Declaration, Look};
use crate::export::translate::PartMember;
use crate::export::{Export, Files, Target};
use crate::library::{Filter, Usage, Wrap};
use crate::render::{self, Camera, Framing, Sampled, uniforms};
use crate::util::images::{self, Image};
use crate::util::names;

pub struct Scene<'a> {
    pub look: &'a Look,
    pub title: &'a str,
    /// Of the look's file or preset.
    pub look_name: &'a str,
    pub character: Character,
    /// The model's name, fit for a file.
    pub stem: String,
    pub skeleton: Skeleton,
    /// Those that some part uses.
    pub shaders: Vec<&'a Shader>,
    pub parts: Vec<Part>,
    /// In their order. `Draw::part` counts the model's parts, shown or not.
    pub draws: Vec<Draw>,
    /// The weights of the prelude's `world.ambient`.
    pub ambient: [Vec3; 9],
    /// Whether some outline keeps out of one-sided sheets in celgraph.
    pub marks_sheets: bool,
}

pub struct Part {
    /// Among the model's parts.
    pub index: usize,
    /// Fit for a file, and for a node of any engine.
    pub name: String,
    /// Among the scene's shaders.
    pub shader: usize,
    pub mesh: PartMesh,
    /// The content of the shader's `params`.
    pub values: Vec<f32>,
    /// One for each of the shader's.
    pub textures: Vec<Texture>,
}

#[derive(Clone, PartialEq)]
pub struct Texture {
    pub file: String,
    pub usage: Usage,
    pub wrap: [Wrap; 2],
    pub filter: Filter,
}

impl<'a> Scene<'a> {
    /// Adds the textures to `files`.
    pub fn new(export: &'a Export, shaders: &'a [Shader], files: &mut Files) -> Result<Self, String> {
        let (look, images) = (export.look, ImageCache::default());
        let character = Character::load(look, &images).map_err(|error| error.to_string())?;
        if matches!(ModelSource::of(look), ModelSource::File(_)) {
            (export.notify)(&character.model.licence_notice());
        }
        let shader_for = |role| shaders.iter().find(|shader| shader.shades(look, role));
        character.bake_for(look, shader_for);
        let traits = render::part_traits(&character, shader_for);
        let posed = character.posed([0.0; 2], &MeshNeeds { tangents: true, ..character.mesh_needs(look, shader_for) });
        let skeleton = Skeleton::of(&character);
        let (ambient, warning) = uniforms::ambient(look);
        let mut warnings: Vec<String> =
            character.warnings().into_iter().chain(character.untextured_warning()).chain(warning).collect();

        let in_celgraph = plan::Options { casts_shadows: true, is_simple: false };
        let marks_sheets = plan::plan(&traits, in_celgraph).iter().any(Draw::marks_a_sheet);
        let draws = plan::plan(&traits, plan::Options { is_simple: export.target != Target::Three, ..in_celgraph });
        let is_drawn = |part: usize| draws.iter().any(|draw| draw.part == part);

        let (mut used, mut parts, mut written) = (Vec::<&Shader>::new(), Vec::<Part>::new(), Vec::new());
        for (index, (part, traits)) in character.model.parts.iter().zip(&traits).enumerate() {
            let Some(shader) = traits.filter(|_| is_drawn(index)).map(|traits| traits.shader) else { continue };
            let place = used.iter().position(|known| known.scope == shader.scope).unwrap_or(used.len());
            if place == used.len() {
                used.push(shader);
            }
            let is_taken = |name: &str| parts.iter().any(|part| part.name.to_lowercase() == name.to_lowercase());
            let name = names::unique(&names::file_stem(&part.name), is_taken);
            let mut textures = Vec::new();
            for bound in &shader.textures {
                let sampled = render::resolve_texture(look, &images, &character, index, bound, &mut warnings);
                let slot = bound.name.split_once('_').unwrap_or_default().1;
                textures.push(add_texture(files, &mut written, &format!("{name}_{slot}"), &sampled));
            }
            let values = shader.uniform_for(look, Some(&part.settings_in(look)));
            let mesh = PartMesh::cut(&character, &posed, &skeleton, index);
            parts.push(Part { index, name, shader: place, mesh, values, textures });
        }
        if parts.is_empty() {
            return Err(format!(
                "{}: no part is drawn. Give some part a role whose graph has a Surface.",
                character.model.name
            ));
        }
        warnings.iter().for_each(|warning| (export.notify)(&format!("warning: {warning}")));

        Ok(Self {
            look,
            title: if look.title.is_empty() { export.name } else { &look.title },
            look_name: export.name,
            stem: names::file_stem(&Path::new(&character.model.name).file_stem().unwrap_or_default().to_string_lossy()),
            skeleton,
            shaders: used,
            parts,
            draws,
            ambient: ambient.map(|weight| weight * look.lighting.ambient_intensity as f32),
            marks_sheets,
            character,
        })
    }

    pub fn needs(&self, need: Need) -> bool {
        self.shaders.iter().any(|shader| shader.needs.has(need))
    }

    pub fn part_of(&self, draw: &Draw) -> &Part {
        self.parts.iter().find(|part| part.index == draw.part).expect("only shown parts are drawn")
    }

    pub fn draws_of(&self, part: &Part, attachment: Attachment) -> impl Iterator<Item = &Draw> {
        self.draws.iter().filter(move |draw| draw.part == part.index && draw.state.attachment == attachment)
    }

    /// The values of those members of the prelude's `part` for one draw.
    pub fn member_values<'m>(&self, draw: &Draw, members: &'m [PartMember]) -> Vec<(&'m PartMember, Vec<f32>)> {
        let all = uniforms::part(self.look, &self.character, draw, self.shaders[self.part_of(draw).shader]);
        members.iter().map(|member| (member, all[member.offset..][..member.width].to_vec())).collect()
    }

    pub fn declaration(&self, parameter: &str) -> &Declaration {
        &self.look.parameters[parameter]
    }

    /// The view that `render` starts from.
    pub fn camera(&self) -> Camera {
        Camera::default().framed(&self.character, Framing::Body, 1.0)
    }

    pub fn light_direction(&self) -> Vec3 {
        render::direction(self.look.lighting.angles.map(|angle| angle as f32))
    }
}

impl Part {
    /// Its ending keeps the name clear of those that Godot and Unity take as orders, such as `_col` and `_LOD1`.
    pub fn mesh_name(&self) -> String {
        format!("{}_mesh", self.name)
    }
}

/// Engines keep how an image is read beside its file, so an image that is read in two ways is written twice.
fn add_texture(files: &mut Files, written: &mut Vec<(Arc<Image>, Texture)>, name: &str, sampled: &Sampled) -> Texture {
    let pixels = sampled.image.pixels();
    let mut texture = Texture { file: String::new(), usage: sampled.usage, wrap: sampled.wrap, filter: sampled.filter };
    for (image, known) in written.iter() {
        let is_read_alike = Texture { file: String::new(), ..known.clone() } == texture;
        if is_read_alike && (Arc::ptr_eq(image, &pixels) || *image == pixels) {
            return known.clone();
        }
    }
    texture.file = files.add(name, "png", images::encode_png(&pixels.to_rgba8().into()));
    written.push((pixels, texture.clone()));
    texture
}
