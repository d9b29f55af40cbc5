//! Carries a Unity material's textures and values over to a part, by the tables in `assets/conventions`.

use std::collections::HashMap;

use glam::{Vec2, Vec3, Vec4};

use super::material::{TextureProperty, UnityMaterial};
use super::project::{AssetKind, Project};
use crate::character::files::{file_name, file_stem, is_image};
use crate::character::import::{ImportedPart, Link, Texture};
use crate::character::setup::conventions::{Conditions, MAPS, UNITY, UnityShader};
use crate::character::setup::map_names::MapName;
use crate::character::{AlphaMode, PartValue, Vertex};
use crate::library::{Slot, Value};
use crate::util::color;

/// Returns the base map's property.
pub fn take_textures<'a>(
    part: &mut ImportedPart,
    material: &'a UnityMaterial,
    project: &mut Project,
) -> Option<(&'a str, &'a TextureProperty)> {
    for shader in shaders_of(material) {
        let off = shader.switches.iter().filter(|(_, switch)| material.numbers.get(*switch) == Some(&0.0));
        part.refused.extend(off.map(|(kind, _)| kind.as_str()));
    }
    let mut textures: Vec<(&String, &TextureProperty)> = material.textures.iter().collect();
    let listed = |property: &str| {
        MAPS.kinds.iter().find_map(|kind| {
            let rank = kind.properties.iter().position(|known| known.eq_ignore_ascii_case(property))?;
            Some((rank, kind))
        })
    };
    textures.sort_by_cached_key(|(property, _)| listed(property).map_or(usize::MAX, |(rank, _)| rank));
    let mut base = None;
    for (property, value) in textures {
        // Unity's built-in textures have GUIDs that are almost all zeros.
        let Some(guid) = value.guid.as_ref().filter(|guid| !guid.starts_with("0000000000000000")) else { continue };
        let by_property = listed(property).map(|(_, kind)| kind);
        let link = match project.find(guid, AssetKind::Image) {
            Some(path) if !project.folder.store.is_file(&path) => Link::Absent(file_name(&path).into_owned()),
            Some(path) if is_image(&path) => Link::Found(path),
            // A PSD or TIFF file often has a copy beside it that can be read.
            Some(path) => Link::Found(project.folder.find(&format!("{}.png", file_stem(&path))).unwrap_or(path)),
            None => Link::Absent(format!("{property} of {}.mat", material.name)),
        };
        let by_file = MapName::of(link.name()).kind.filter(|_| matches!(link, Link::Found(_)));
        let kind = match (by_property, by_file) {
            (Some(kind), Some(named)) if kind.yields_to.contains(&named.id) => named,
            (Some(kind), _) => kind,
            (None, Some(named)) if !(named.is_base() && base.is_some()) => named,
            (None, _) => continue,
        };
        let is_switched_off = kind.slot == Some(Slot::Emission) && emission(material).is_none();
        if is_switched_off || part.refused.contains(&kind.id.as_str()) {
            continue;
        }
        let texture = Texture::new(link, &format!("`{property}` of the Unity material `{}`", material.name));
        if !kind.is_base() {
            offer(part, &kind.id, texture);
        } else if base.is_none() {
            base = Some((property.as_str(), value));
            if !matches!(texture.link, Link::Absent(_)) || !part.textures.contains_key(&Slot::BaseColor) {
                part.textures.insert(Slot::BaseColor, texture);
            }
        }
    }
    base
}

/// The first that is there wins, and one that is absent is kept only to be reported.
fn offer(part: &mut ImportedPart, kind: &'static str, texture: Texture) {
    let is_absent = |texture: &Texture| matches!(texture.link, Link::Absent(_));
    if part.offered.get(kind).is_none_or(|known| is_absent(known) && !is_absent(&texture)) {
        part.offered.insert(kind, texture);
    }
}

fn shaders_of(material: &UnityMaterial) -> impl Iterator<Item = &'static UnityShader> {
    UNITY.shaders.iter().filter(|shader| {
        shader.signs.iter().all(|sign| material.has(sign)) && (shader.when.is_empty() || holds(&shader.when, material))
    })
}

fn holds(conditions: &Conditions, material: &UnityMaterial) -> bool {
    conditions.iter().any(|(property, values)| material.numbers.get(property).is_some_and(|own| values.contains(own)))
}

fn emission(material: &UnityMaterial) -> Option<Vec3> {
    let color = material.colors.get("_EmissionColor")?.truncate();
    if material.keywords.iter().any(|keyword| keyword == "_EMISSION") { Some(color) } else { None }
}

fn linear(srgb: Vec4) -> Vec3 {
    srgb.truncate().max(Vec3::ZERO).map(color::to_linear)
}

pub fn take_values(part: &mut ImportedPart, material: &UnityMaterial, base_property: Option<&str>) {
    let mut tints = UNITY.tints.iter().filter(|tint| base_property.is_none_or(|property| tint.texture == property));
    let tint = tints.find_map(|tint| Some((tint, *material.colors.get(&tint.color)?)));
    if base_property.is_some() || tint.is_some() {
        part.material.base_color = match tint {
            Some((tint, color)) if tint.is_linear => color.truncate().max(Vec3::ZERO).extend(1.0),
            Some((_, color)) => linear(color).extend(1.0),
            None => Vec4::ONE,
        };
        part.has_own_tint = true;
    }
    part.material.emission = emission(material).unwrap_or(Vec3::ZERO);
    part.has_own_emission = true;
    if let Some((mode, how)) = alpha_mode(material) {
        part.material.alpha = mode;
        part.material.alpha_from_pixels = false;
        part.opacity = None;
        part.alpha_reason = Some(format!("the Unity material `{}` is {how}", material.name));
        if let Some((_, color)) = tint.filter(|_| mode != AlphaMode::Opaque) {
            part.material.base_color.w = color.w.clamp(0.0, 1.0);
        }
    }
    for shader in shaders_of(material) {
        let number = |property: &Option<String>| material.numbers.get(property.as_ref()?).copied();
        if let Some(cull) = number(&shader.cull) {
            part.material.two_sided = cull != 2.0;
        }
        if let Some(switch) = number(&shader.back_uvs) {
            part.stated_back_uvs = Some(switch != 0.0);
        }
        part.material.edge &= number(&shader.outline_width) != Some(0.0);
        let mut values: Vec<(&String, Value)> =
            shader.fixed.iter().map(|(name, value)| (name, Value::Number(*value))).collect();
        for (parameter, property) in &shader.numbers {
            let factor = shader.factors.get(parameter).copied().unwrap_or(1.0);
            values
                .extend(material.numbers.get(property).map(|value| (parameter, Value::Number(short(factor * value)))));
        }
        for (parameter, property) in &shader.colors {
            let color = material.colors.get(property).map(|color| linear(*color).to_array().map(short));
            values.extend(color.map(|color| (parameter, Value::Vector(color.to_vec()))));
        }
        part.values.extend(values.into_iter().filter_map(|(name, value)| PartValue::new(&shader.look, name, value)));
    }
}

/// With no more digits than matter, since the artist may see it.
fn short(number: f32) -> f64 {
    (f64::from(number) * 1e4).round() / 1e4
}

/// None where the material does not say for certain.
fn alpha_mode(material: &UnityMaterial) -> Option<(AlphaMode, &'static str)> {
    if holds(&UNITY.blend, material) {
        return Some((AlphaMode::Blend, "see-through"));
    }
    if holds(&UNITY.cut_out, material) {
        let cutoff = UNITY.cutoff.iter().find_map(|property| material.numbers.get(property));
        return Some((AlphaMode::Mask(cutoff.copied().unwrap_or(0.5)), "cut out"));
    }
    let is_early = material.queue.is_none_or(|queue| queue < 2450.0);
    let is_known = material.is_tagged_opaque || shaders_of(material).next().is_some();
    if is_known && is_early { Some((AlphaMode::Opaque, "solid")) } else { None }
}

/// Lays the base map's tiling into the UVs. The part gets vertices of its own, since others may share its old ones.
pub fn tile(
    part: &mut ImportedPart,
    base: &TextureProperty,
    vertices: &mut Vec<Vertex>,
    skin: &mut Vec<[(u32, f32); 4]>,
) {
    if base.scale == Vec2::ONE && base.offset == Vec2::ZERO {
        return;
    }
    // In Unity v runs up the image.
    let offset = Vec2::new(base.offset.x, 1.0 - base.offset.y - base.scale.y);
    let mut copies = HashMap::new();
    for index in part.triangles.as_flattened_mut() {
        *index = *copies.entry(*index).or_insert_with(|| {
            let vertex = vertices[*index as usize];
            vertices.push(Vertex { uv: vertex.uv * base.scale + offset, ..vertex });
            skin.push(skin[*index as usize]);
            vertices.len() as u32 - 1
        });
    }
}
