//! What a Unity project says about a model in it: which material each mesh has, and what is switched off.
//!
//! A piece takes the first of these materials: the opened prefab's, the one that the model's `.meta` file remaps it
//! to, the one that another prefab or a scene puts on it, and a `.mat` file of its own material's name.

mod material;
mod objects;
mod placements;
mod project;
mod properties;
mod yaml;

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::files::{Folder, file_name, file_stem, fold, has_extension};
use super::import::{Imported, ImportedPart};
use super::setup::map_names;
use crate::library::Slot;
use material::UnityMaterial;
use placements::{Placement, Placements};
use project::{AssetKind, Project};

/// The model file that a prefab shows.
pub fn model_of(prefab: &Path, folder: &Folder) -> Result<PathBuf, String> {
    if !folder.store.is_file(prefab) {
        return Err("there is no such file. Check the path.".to_owned());
    }
    let mut project = Project::new(folder);
    let text = project.text(prefab).filter(|text| text.starts_with("%YAML")).ok_or(
        "this prefab is not text. In Unity, set Asset Serialization to Force Text, or open the FBX file instead.",
    )?;
    let mut pending = VecDeque::from(placements::sources_in(&text));
    let mut seen = HashSet::new();
    while let Some(guid) = pending.pop_front() {
        let Some(path) = project.find(&guid, AssetKind::Object).filter(|_| seen.insert(guid)) else { continue };
        if !has_extension(&path, &["prefab"]) {
            return Ok(path);
        }
        let nested = placements::sources_in(&project.text(&path).unwrap_or_default());
        nested.into_iter().rev().for_each(|guid| pending.push_front(guid));
    }
    Err("the model that this prefab shows is not in its project. Copy the FBX and its .meta file in too.".to_owned())
}

/// Does nothing for a model that has no Unity files around it.
pub fn apply(model: &mut Imported, path: &Path, prefab: Option<&Path>, folder: &Folder) {
    if !model.may_lack_links || !folder.files().iter().any(|path| has_extension(path, &["mat", "prefab", "unity"])) {
        return;
    }
    let mut project = Project::new(folder);
    let meta = project.meta(path).and_then(|text| yaml::parse(&text)).unwrap_or_default();
    let placement = project.guid_of(path).and_then(|guid| best_placement(model, guid, &meta, prefab, &mut project));
    let remaps = remaps(&meta);
    let by_name = materials_by_name(folder);
    if let Some(placement) = &placement {
        switch_off(model, placement, prefab.is_some());
        model.files.extend(placement.files.iter().cloned());
    }
    model.files.push(path.with_added_extension("meta"));

    let mut materials: HashMap<PathBuf, Option<UnityMaterial>> = HashMap::new();
    let mut notes = Vec::new();
    for part in &mut model.parts {
        let Some(piece) = &part.piece else { continue };
        let placed =
            placement.as_ref().and_then(|placement| placement.objects[piece.object].materials.get(&piece.submesh));
        let remapped = remaps.get(&*part.name);
        let guids = if prefab.is_some() { [placed, remapped] } else { [remapped, placed] };
        let assigned = guids.into_iter().flatten().find_map(|guid| project.find(guid, AssetKind::Material));
        let Some(file) = assigned.or_else(|| named_like(part, path, &by_name)) else {
            if remapped.is_some() {
                notes.push(format!("The Unity material for `{}` is not in the project. Copy it in too.", part.name));
            }
            continue;
        };
        let read = materials.entry(file.clone()).or_insert_with(|| UnityMaterial::read(&file, &mut project));
        let Some(material) = read else {
            let remedy = "In Unity, set Asset Serialization to Force Text.";
            notes.push(format!("The Unity material `{}` cannot be read. {remedy}", file_name(&file)));
            continue;
        };
        part.engine_material.clone_from(&material.name);
        let base = properties::take_textures(part, material, &mut project);
        properties::take_values(part, material, base.map(|(property, _)| property));
        if let Some((_, base)) = base {
            properties::tile(part, base, &mut model.vertices, &mut model.skin);
        }
    }
    model.files.extend(materials.into_values().flatten().flat_map(|material| material.files));
    if project.is_over_limit() {
        notes.push("The Unity project is too large to read whole. Open the character by its prefab.".to_owned());
    }
    notes.iter().for_each(|note| model.note(note));
}

/// Material GUIDs by the names of the model's own materials.
fn remaps(meta: &Value) -> HashMap<&str, String> {
    let entries = yaml::items(&meta["ModelImporter"]["externalObjects"]).iter();
    let materials = entries.filter(|entry| entry["first"]["type"] == "UnityEngine:Material");
    materials.filter_map(|entry| Some((entry["first"]["name"].as_str()?, yaml::guid(&entry["second"])?))).collect()
}

/// Of the opened prefab, or else of all the project's prefabs and scenes, the copy that has the most materials.
fn best_placement(
    model: &Imported,
    guid: String,
    meta: &Value,
    prefab: Option<&Path>,
    project: &mut Project,
) -> Option<Placement> {
    let mut placements = Placements::new(model, guid.clone(), &meta["ModelImporter"]);
    let with_extension =
        |extension| project.folder.files().iter().filter(move |path| has_extension(path, &[extension]));
    let files: Vec<&Path> = match prefab {
        Some(prefab) => vec![prefab],
        None => with_extension("prefab").chain(with_extension("unity")).map(PathBuf::as_path).collect(),
    };
    // A file can show the model only if it names the model, or a prefab that does.
    let mut leads = vec![guid];
    let mut best: Option<Placement> = None;
    for path in files {
        let Some(text) = project.text(path) else { continue };
        if prefab.is_none() && !leads.iter().any(|guid| text.contains(guid)) {
            continue;
        }
        leads.extend(project.guid_of(path));
        for placement in placements.in_file(path, &text, project, 0) {
            if best.as_ref().is_none_or(|best| placement.count_materials() > best.count_materials()) {
                best = Some(placement);
            }
        }
    }
    best
}

/// A prefab that was opened is shown as it is. A copy that was only found may lack objects for reasons of its own.
fn switch_off(model: &mut Imported, placement: &Placement, is_opened: bool) {
    let is_off = |part: &ImportedPart| {
        let Some(piece) = &part.piece else { return false };
        let own = &placement.objects[piece.object];
        let line = std::iter::successors(Some(piece.object), |&bone| model.bones[bone].parent);
        // The root and a single top object are the whole character, which is never meant to be hidden here.
        let has_grandparent =
            |bone: &usize| model.bones[*bone].parent.is_some_and(|parent| model.bones[parent].parent.is_some());
        let is_in_inactive = line.skip(1).filter(has_grandparent).any(|bone| placement.objects[bone].is_inactive);
        let is_left_out = is_opened && placement.is_unpacked && own.ids.is_empty();
        own.is_inactive || own.is_renderer_off || is_in_inactive || is_left_out
    };
    let off: Vec<bool> = model.parts.iter().map(is_off).collect();
    if off.iter().all(|is_off| *is_off) {
        return;
    }
    let file = placement.files.last().map(|path| file_name(path)).unwrap_or_default();
    for (part, _) in model.parts.iter_mut().zip(off).filter(|(_, is_off)| *is_off) {
        part.hidden = Some(format!("`{file}` switches the object `{}` off", part.mesh_name));
    }
}

/// The nearest `.mat` file of each name.
fn materials_by_name(folder: &Folder) -> HashMap<String, &PathBuf> {
    let files = folder.files().iter().rev().filter(|path| has_extension(path, &["mat"]));
    files.map(|path| (fold(&file_stem(path)), path)).collect()
}

/// By each of the three ways in which Unity names the materials that it makes for a model.
fn named_like(part: &ImportedPart, model: &Path, by_name: &HashMap<String, &PathBuf>) -> Option<PathBuf> {
    let texture = part.textures.get(&Slot::BaseColor).map(|texture| map_names::stem(texture.link.name()).to_owned());
    let own = Some(part.name.clone()).filter(|_| !part.has_default_material);
    let names = [Some(format!("{}-{}", file_stem(model), part.name)), own, texture];
    names.into_iter().flatten().find_map(|name| by_name.get(&fold(&name)).map(|path| (*path).clone()))
}
