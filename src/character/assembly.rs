//! Finishes what an importer read: loads textures while normals are smoothed, then settles alpha and roles.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use super::folder::Folder;
use super::import::{Imported, ImportedPart, Link};
use super::{AlphaMode, Map, MissingTexture, Model, Part, mesh, role_names, role_places};
use crate::document::Role;
use crate::library::Slot;
use crate::util::stored_image::StoredImage;
use crate::util::{images, names};

type Textures = HashMap<Link, Result<Arc<StoredImage>, String>>;

pub fn finish(
    mut imported: Imported,
    name: String,
    folder: &Folder,
    progress: &(dyn Fn(f32, &str) + Sync),
) -> Result<Model, String> {
    progress(0.15, "Loading textures");
    let mut links: Vec<Link> =
        imported.parts.iter().flat_map(|part| part.textures.values()).map(|(link, _)| link.clone()).collect();
    links.sort();
    links.dedup();
    let embedded = std::mem::take(&mut imported.embedded);
    let sources: Vec<_> = links.iter().map(|link| Source::of(link, &embedded, folder)).collect();
    images::check_total(
        sources.iter().flatten().flat_map(|source| source.read(folder)).map(|bytes| images::weight(&bytes)),
    )?;
    // Also those that are missing or damaged: a painting program may be in the middle of writing them.
    let watched = links.iter().zip(&sources).filter_map(|pair| match pair {
        (_, Ok(Source::File(path))) => Some(path.clone()),
        (Link::Written(written), Err(_)) => folder.as_written(written),
        _ => None,
    });
    imported.files.extend(watched.filter(|_| folder.is_on_disk()));
    let done = std::sync::atomic::AtomicUsize::new(0);
    let load = |(link, source): (&Link, Result<Source, String>)| {
        let loaded = source.and_then(|source| StoredImage::decode(&source.read(folder)?)).map(Arc::new);
        progress(
            0.15 + 0.8 * (1 + done.fetch_add(1, std::sync::atomic::Ordering::Relaxed)) as f32 / links.len() as f32,
            "Loading textures",
        );
        (link.clone(), loaded)
    };
    let (textures, ()): (Textures, _) =
        rayon::join(|| links.par_iter().zip(sources).map(load).collect(), || smooth_and_weigh(&mut imported));
    progress(0.95, "Finding roles");

    let mut missing: Vec<MissingTexture> = Vec::new();
    for part in &mut imported.parts {
        for (&slot, (link, wrap)) in &part.textures {
            match &textures[link] {
                Ok(image) => drop(
                    part.maps.insert(slot, Map { name: link.name().to_owned(), image: image.clone(), wrap: *wrap }),
                ),
                Err(reason) => match missing.iter_mut().find(|known| known.path == link.name()) {
                    Some(known) => known.users.push((part.name.clone(), slot)),
                    None => missing.push(MissingTexture {
                        path: link.name().to_owned(),
                        reason: reason.clone(),
                        users: vec![(part.name.clone(), slot)],
                    }),
                },
            }
        }
        // Beside a texture, vertex colours are more often a game's data than paint.
        part.material.vertex_color |= part.paint_without_texture && !part.maps.contains_key(&Slot::BaseColor);
    }
    imported.parts.par_iter_mut().for_each(|part| {
        part.material.alpha = part.material.alpha_with(&part.maps, &part.triangles, &imported.vertices)
    });
    let roles = roles(&imported);
    let (mut triangles, mut parts) = (Vec::new(), Vec::new());
    for (mut part, (mut role, role_from)) in imported.parts.into_iter().zip(roles) {
        // A solid "blush" is a piece of the face with the blush painted in, and must take the face's shade.
        if role == Role::Overlay && part.material.alpha == AlphaMode::Opaque && part.maps.contains_key(&Slot::BaseColor)
        {
            (role, part.material.edge) = (Role::Face, false);
        }
        let placed_as_mouth = role == Role::Face && role_from == "place" && part.is_small_feature(&imported.vertices);
        part.material.edge &= !(placed_as_mouth || role_names::is_mouth(&part.name));
        let range = triangles.len()..triangles.len() + part.triangles.len();
        triangles.extend(part.triangles);
        parts.push(Part {
            name: part.name,
            triangles: range,
            role,
            role_from,
            material: part.material,
            maps: part.maps,
        });
    }
    release_hidden_maps(&parts);
    let head_bone = imported.head.map(|bone| (imported.bones[bone].name.clone(), imported.bones[bone].position));
    let Imported { format, licence, vertices, bones, notes, files, .. } = imported;
    Ok(Model {
        name,
        format,
        licence,
        vertices,
        triangles,
        parts,
        tangent_mesh: Default::default(),
        bones: bones.len(),
        head_bone,
        missing,
        notes,
        files,
    })
}

/// What only hidden parts use will not reach the device, after which pixels are otherwise let go.
fn release_hidden_maps(parts: &[Part]) {
    let images = |hidden: bool| {
        let parts = parts.iter().filter(move |part| (part.role == Role::Hidden) == hidden);
        parts.flat_map(|part| part.maps.values()).map(|map| &map.image)
    };
    let shown: HashSet<_> = images(false).map(Arc::as_ptr).collect();
    images(true).filter(|image| !shown.contains(&Arc::as_ptr(image))).for_each(|image| image.release_pixels());
}

/// Where a texture's bytes are.
enum Source<'a> {
    Embedded(&'a [u8]),
    File(PathBuf),
}

impl<'a> Source<'a> {
    fn of(link: &Link, embedded: &'a [Vec<u8>], folder: &Folder) -> Result<Self, String> {
        Ok(match link {
            Link::Embedded { index, .. } => Self::Embedded(&embedded[*index]),
            Link::Found(path) => Self::File(path.clone()),
            Link::Written(written) => Self::File(
                folder.find(written).ok_or("no such file near the model. Put it beside the model, or relink it.")?,
            ),
        })
    }

    fn read(&self, folder: &Folder) -> Result<Cow<'a, [u8]>, String> {
        match self {
            Self::Embedded(bytes) => Ok(Cow::Borrowed(bytes)),
            Self::File(path) => folder.read(path),
        }
    }
}

fn smooth_and_weigh(imported: &mut Imported) {
    let Imported { vertices, parts, skin, .. } = imported;
    mesh::smooth_normals(vertices, parts.iter().filter(|part| !part.is_invisible()).flat_map(|part| &part.triangles));
    for part in parts {
        part.eye_weight = imported.eye_bones.iter().map(|&bone| part.weight_on(skin, bone)).sum();
    }
}

fn roles(imported: &Imported) -> Vec<(Role, &'static str)> {
    let by_name = |part: &ImportedPart| match part.is_invisible() {
        true => Some((Role::Hidden, "alpha")),
        false => role_names::role(&part.name).or_else(|| role_names::role(&part.other_name)).map(|role| (role, "name")),
    };
    let named: Vec<_> = imported.parts.iter().map(by_name).collect();
    let placed =
        role_places::roles(imported, &named.iter().map(|named| named.map(|(role, _)| role)).collect::<Vec<_>>());
    named
        .into_iter()
        .zip(placed)
        .map(|(named, placed)| named.or(placed.map(|role| (role, "place"))).unwrap_or((Role::Body, "default")))
        .collect()
}

/// Gives parts names that differ, since a look finds a part by its name.
pub fn name_parts(parts: &mut [ImportedPart]) {
    let mut taken = HashSet::new();
    for (index, part) in parts.iter_mut().enumerate() {
        let wanted = [&part.name, &part.other_name].into_iter().find(|name| !name.trim().is_empty());
        part.name = names::unique(&wanted.cloned().unwrap_or_else(|| format!("Material {}", index + 1)), |name| {
            taken.contains(name)
        });
        taken.insert(part.name.clone());
    }
}
