//! Joins the pieces of an FBX or OBJ scene, one for each material on each object, into parts.
//!
//! A part is one material, unless its objects must be treated differently: one is switched off, has another material
//! in Unity, or is named as a brow where the material is the face's. Such a piece becomes `Material (Object)`.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::conventions::ROLES;
use super::names;
use super::words::Words;
use crate::character::Vertex;
use crate::character::import::ImportedPart;
use crate::document::Role;

#[derive(PartialEq, Eq, Hash)]
struct Treatment {
    engine_material: String,
    is_hidden: bool,
    is_spare: bool,
    role: Option<Role>,
}

/// An eye or a brow has less than this share of the face material's surface. A larger mesh is skin around the eyes.
const LARGEST_FEATURE: f32 = 0.25;

pub fn join(pieces: Vec<ImportedPart>, vertices: &[Vertex]) -> Vec<ImportedPart> {
    let mut areas: HashMap<Option<u32>, f32> = HashMap::new();
    for piece in &pieces {
        if let Some(origin) = &piece.piece {
            *areas.entry(origin.material).or_default() += piece.area(vertices);
        }
    }
    let finest = pieces.iter().map(|piece| names::detail_level(&piece.mesh_name).unwrap_or(0)).min().unwrap_or(0);
    let mut materials: IndexMap<Option<u32>, IndexMap<Treatment, ImportedPart>> = IndexMap::new();
    let mut whole = Vec::new();
    for mut piece in pieces {
        let Some(origin) = &piece.piece else {
            whole.push(piece);
            continue;
        };
        let parts = materials.entry(origin.material).or_default();
        let is_small = piece.area(vertices) < LARGEST_FEATURE * areas[&origin.material];
        if names::detail_level(&piece.mesh_name).is_some_and(|level| level > finest) {
            piece.hidden.get_or_insert_with(|| format!("`{}` is a coarser copy, for far away", piece.mesh_name));
        }
        match parts.entry(treatment(&piece, is_small)) {
            indexmap::map::Entry::Vacant(free) => drop(free.insert(piece)),
            indexmap::map::Entry::Occupied(known) => {
                let part = known.into_mut();
                if piece.triangles.len() > part.triangles.len() {
                    part.mesh_name = piece.mesh_name;
                }
                part.triangles.extend(piece.triangles);
            }
        }
    }
    for parts in materials.into_values() {
        let mut parts: Vec<(Treatment, ImportedPart)> = parts.into_iter().collect();
        // The piece that is most like the material as a whole keeps its name.
        parts.sort_by_key(|(treatment, part)| {
            (treatment.is_hidden, treatment.is_spare, treatment.role.is_some(), std::cmp::Reverse(part.triangles.len()))
        });
        let is_split = parts.len() > 1;
        for (index, (treatment, mut part)) in parts.into_iter().enumerate() {
            part.is_named_by_mesh = is_split && treatment.role.is_some();
            if index > 0 && !part.name.trim().is_empty() {
                let name = format!("{} ({})", part.name, part.mesh_name);
                part.split_from = Some(std::mem::replace(&mut part.name, name));
            }
            if let Some(piece) = part.piece.as_ref().filter(|_| part.name.trim().is_empty()) {
                part.name.clone_from(&piece.geometry_name);
            }
            whole.push(part);
        }
    }
    whole
}

fn treatment(piece: &ImportedPart, is_small: bool) -> Treatment {
    let mesh = Words::of(&piece.mesh_name);
    let by_mesh = names::role(&piece.mesh_name).map(|named| named.role);
    let by_material = names::role(&piece.name).map(|named| named.role);
    let role = match (by_material, by_mesh) {
        (None, Some(role)) if role != Role::Body => Some(role),
        (Some(Role::Face), Some(role @ (Role::Eye | Role::Brow | Role::Overlay))) if is_small => Some(role),
        _ => None,
    };
    Treatment {
        engine_material: piece.engine_material.clone(),
        is_hidden: piece.hidden.is_some(),
        is_spare: mesh.mentions(&ROLES.helpers) || mesh.mentions(&ROLES.spare_shapes),
        role,
    }
}
