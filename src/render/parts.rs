//! What a look means for each part of a character: its shader, and the images that the shader reads.

use std::sync::Arc;

use super::textures::Sampled;
use crate::character::{AlphaMode, Character};
use crate::compile::plan::PartTraits;
use crate::compile::{Shader, TextureBinding};
use crate::document::textures::ImageCache;
use crate::document::{Look, Role};
use crate::util::images;

/// What the draw plan needs of each part. `shader_for` picks a shader by role.
pub fn part_traits<'a>(
    character: &Character,
    shader_for: impl Fn(Role) -> Option<&'a Shader>,
) -> Vec<Option<PartTraits<'a>>> {
    let traits = character.model.parts.iter().zip(&character.parts).map(|(part, dressing)| {
        let (material, role) = (&part.material, dressing.role);
        let shader = shader_for(role).filter(|_| role != Role::Hidden && !part.triangles.is_empty())?;
        Some(PartTraits {
            shader,
            role,
            blended: dressing.alpha == AlphaMode::Blend,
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
    let texture = bound.texture_for(look.parts.get(&character.model.parts[part].name));
    let usage = texture.usage_at(bound.socket_usage);
    let (name, image, wrap) = match texture.slot().map(|slot| character.map(part, slot)) {
        Some(map) => (map.name, map.image, map.wrap),
        None => {
            let loaded = images
                .get(look, &texture.source)
                .map_err(|warning| warnings.extend((!warnings.contains(&warning)).then_some(warning)));
            (texture.label(), loaded.unwrap_or_else(|()| Arc::new(images::solid([255; 4]).into())), [usage.wrap(); 2])
        }
    };
    Sampled {
        name,
        image,
        usage,
        wrap: texture.wrap.map_or(wrap, |wrap| [wrap; 2]),
        filter: texture.filter.unwrap_or_default(),
    }
}
