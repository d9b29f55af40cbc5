//! What a look means for each part of a character: its shader, and the images that the shaders read.

use std::sync::Arc;

use super::textures::Sampled;
use crate::character::{AlphaMode, Character, Map};
use crate::compile::plan::PartTraits;
use crate::compile::{Shader, TextureBinding};
use crate::document::textures::ImageCache;
use crate::document::{Look, Role};
use crate::library::{Filter, Slot, TextureSource, Usage, Wrap};
use crate::util::{images, lut};

/// What the draw plan needs of each part. `shader_for` picks a shader by role.
pub fn part_traits<'a>(
    character: &Character,
    shader_for: impl Fn(Role) -> Option<&'a Shader>,
) -> Vec<Option<PartTraits<'a>>> {
    traits_of_shown(character, false, shader_for)
}

/// With `is_posed`, the hidden parts that a morph can bring into sight count too.
pub(super) fn traits_of_shown<'a>(
    character: &Character,
    is_posed: bool,
    shader_for: impl Fn(Role) -> Option<&'a Shader>,
) -> Vec<Option<PartTraits<'a>>> {
    let traits = character.model.parts.iter().zip(&character.parts).map(|(part, dressing)| {
        let (material, role) = (&part.material, dressing.role_when_shown.filter(|_| is_posed).unwrap_or(dressing.role));
        let shader = shader_for(role).filter(|_| role != Role::Hidden && !part.triangles.is_empty())?;
        Some(PartTraits {
            shader,
            role,
            blended: dressing.alpha == AlphaMode::Blend,
            has_solid_core: material.has_solid_core,
            two_sided: material.two_sided,
            outline: dressing.outline,
            queue: material.queue,
        })
    });
    traits.collect()
}

/// The image that a binding has for one part. A file that cannot be read is white, and adds a warning.
pub fn resolve_texture(
    look: &Look,
    images: &ImageCache,
    character: &Character,
    part: usize,
    bound: &TextureBinding,
    warnings: &mut Vec<String>,
) -> Sampled {
    let own = &character.model.parts[part];
    let settings = own.settings_in(look);
    let texture = bound.texture_for(Some(&settings));
    let usage = texture.usage_at(bound.socket_usage);
    let painted = settings.maps.get(Slot::Paint.id()).filter(|_| texture.slot() == Some(Slot::Paint));
    let map = if let Some(Ok(image)) = painted.map(|path| images.get(look, &TextureSource::File(path.clone()))) {
        Map::new("paint", image, usage.wrap(), "you painted it")
    } else if let Some(slot) = texture.slot() {
        character.baked_map(look, part, slot).unwrap_or_else(|| character.map(part, slot))
    } else if let Some(map) = bound.parameter.as_ref().and_then(|parameter| own.parameter_map(look, parameter)) {
        Map { wrap: [usage.wrap(); 2], ..map.clone() }
    } else {
        let image = images.get(look, &texture.source).unwrap_or_else(|warning| {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
            Arc::new(images::solid([255; 4]).into())
        });
        Map::new(&texture.label(), image, usage.wrap(), "the look names it")
    };
    Sampled {
        name: map.name,
        image: map.image,
        usage,
        wrap: texture.wrap.map_or(map.wrap, |wrap| [wrap; 2]),
        filter: texture.filter.unwrap_or(map.filter),
    }
}

/// The look's LUT as a strip. One that cannot be used is left out, and adds a warning.
pub fn resolve_lut(look: &Look, images: &ImageCache, warnings: &mut Vec<String>) -> Option<Sampled> {
    let path = look.picture.grade.lut.as_ref()?;
    match images.get(look, &TextureSource::File(path.clone())) {
        Ok(image) if lut::is_strip(image.size) => Some(Sampled {
            name: path.clone(),
            image,
            usage: Usage::Data,
            wrap: [Wrap::Clamp; 2],
            filter: Filter::Linear,
        }),
        Ok(_) => {
            warnings.push(format!("{path}: this image is not a LUT. Choose a .cube file."));
            None
        }
        Err(warning) => {
            warnings.push(warning);
            None
        }
    }
}
