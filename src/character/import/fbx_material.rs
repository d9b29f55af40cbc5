//! FBX and MTL materials.

use std::collections::HashMap;

use glam::{Affine2, Mat2, Vec2, Vec4};

use super::fbx::{matrix, vector};
use super::{Imported, ImportedPart, Link, Texture};
use crate::character::Material;
use crate::character::files::code_pages;
use crate::character::setup::map_names::MapName;
use crate::character::setup::names;
use crate::library::{Slot, Wrap};

#[derive(Default)]
pub struct Materials {
    /// By the texture's id.
    embedded: HashMap<u32, Link>,
}

impl Materials {
    /// A part without triangles, and how its base map is laid on the UVs.
    pub fn part(&mut self, material: Option<&ufbx::Material>, model: &mut Imported) -> (ImportedPart, Affine2) {
        // Neither format marks two-sided materials, and the programs that write them show both sides.
        let mut part = ImportedPart {
            material: Material { two_sided: true, alpha_from_pixels: true, ..Material::default() },
            paint_without_texture: true,
            has_default_material: true,
            ..ImportedPart::default()
        };
        let Some(material) = material else { return (part, Affine2::IDENTITY) };
        let pbr = &material.pbr;
        part.name = material.element.name.to_string();
        part.has_default_material = names::is_default_material(&part.name);
        let maps = [
            (Slot::BaseColor, &pbr.base_color),
            (Slot::NormalMap, &pbr.normal_map),
            (Slot::Emission, &pbr.emission_color),
        ];
        for (slot, map) in maps {
            if let Some(texture) = &map.texture
                && let Some(link) = self.link(texture, model)
            {
                let wrap = |mode| if mode == ufbx::WrapMode::Clamp { Wrap::Clamp } else { Wrap::Repeat };
                let wrap = Some([wrap(texture.wrap_u), wrap(texture.wrap_v)]);
                part.textures.insert(slot, Texture { wrap, ..Texture::in_file(link) });
            }
        }
        // The bump map is a height map or a normal map, and only its name tells which.
        if let Some(link) = material.fbx.bump.texture.as_ref().and_then(|texture| self.link(texture, model))
            && MapName::of(link.name()).kind.is_some_and(|kind| kind.slot == Some(Slot::NormalMap))
        {
            part.textures.entry(Slot::NormalMap).or_insert(Texture::in_file(link));
        }
        let opacity_maps = [&pbr.opacity, &material.fbx.transparency_factor, &material.fbx.transparency_color];
        let opacity_map = opacity_maps.into_iter().find_map(|map| map.texture.as_ref());
        let base = part.textures.get(&Slot::BaseColor).map(|texture| texture.link.name().to_owned());
        part.opacity = opacity_map
            .and_then(|texture| self.link(texture, model))
            .filter(|link| Some(link.name()) != base.as_deref());
        let opacity = if opacity_map.is_some() { 1.0 } else { opacity(material) };
        part.material.base_color = value(&pbr.base_color, 1.0).with_w(opacity);
        part.material.emission = value(&pbr.emission_color, 0.0).truncate() * value(&pbr.emission_factor, 1.0).x;
        (part, pbr.base_color.texture.as_ref().map_or(Affine2::IDENTITY, |texture| uv_transform(texture)))
    }

    fn link(&mut self, texture: &ufbx::Texture, model: &mut Imported) -> Option<Link> {
        let file = texture.file_textures.first().map_or(texture, |file| file);
        let names = [&file.raw_relative_filename, &file.raw_absolute_filename, &file.raw_filename];
        // Older exporters write paths in the computer's own code page.
        let decode = |name: &ufbx::Blob| code_pages::decode(code_pages::guess([&name[..]].into_iter()), name);
        let name = names.into_iter().find(|name| !name.is_empty()).map(decode);
        if file.content.is_empty() {
            return name.map(Link::Written);
        }
        let embed = || {
            model.embedded.push(file.content.to_vec());
            Link::Embedded { index: model.embedded.len() - 1, name: name.unwrap_or_default() }
        };
        Some(self.embedded.entry(file.element.typed_id).or_insert_with(embed).clone())
    }
}

/// A texture takes the colour's place; it does not multiply it.
fn value(map: &ufbx::MaterialMap, default: f32) -> Vec4 {
    match (&map.texture, map.has_value) {
        (Some(_), _) => Vec4::ONE,
        (None, true) => vector(map.value_vec4),
        (None, false) => Vec4::splat(default),
    }
}

fn opacity(material: &ufbx::Material) -> f32 {
    if material.pbr.opacity.has_value {
        return value(&material.pbr.opacity, 1.0).x;
    }
    // Exporters disagree on what the transparency's colour and factor mean, and agree on `Opacity`.
    if let Some(opacity) = material.element.props.find_prop("Opacity") {
        return (opacity.value_vec4.x as f32).clamp(0.0, 1.0);
    }
    let color = value(&material.fbx.transparency_color, 0.0).truncate().element_sum() / 3.0;
    let transparency = color * value(&material.fbx.transparency_factor, 0.0).x;
    // White times 1 is what several exporters write for a solid material.
    if (0.0..1.0).contains(&transparency) { 1.0 - transparency } else { 1.0 }
}

fn uv_transform(texture: &ufbx::Texture) -> Affine2 {
    let option = |name: &str| texture.element.props.find_prop(name).map(|option| vector(option.value_vec4));
    let upward = match (option("s"), option("o")) {
        (None, None) if !texture.has_uv_transform => return Affine2::IDENTITY,
        (None, None) => {
            let columns = matrix(&texture.texture_to_uv);
            let [x, y, offset] =
                [columns.x_axis, columns.y_axis, columns.w_axis].map(|axis| axis.truncate().truncate());
            Affine2::from_mat2_translation(Mat2::from_cols(x, y), offset)
        }
        // These are an MTL file's `-s` and `-o`. A scale that is left out reads as 0.
        (scale, offset) => {
            let scale = scale.unwrap_or(Vec4::ONE).map(|axis| if axis == 0.0 { 1.0 } else { axis });
            let offset = offset.unwrap_or_default();
            Affine2::from_scale_angle_translation(Vec2::new(scale.x, scale.y), 0.0, Vec2::new(offset.x, offset.y))
        }
    };
    // In these formats v runs up the image.
    let flip = Affine2::from_scale_angle_translation(Vec2::new(1.0, -1.0), 0.0, Vec2::Y);
    flip * upward * flip
}
