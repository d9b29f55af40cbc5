//! The copies of a model in a prefab or a scene, with the materials that they put on it and what they switch off.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::objects::{self, Object};
use super::project::{AssetKind, Project};
use super::yaml::{self, Document, Reference, items, text};
use crate::character::files::has_extension;
use crate::character::import::Imported;

const GAME_OBJECT: u32 = 1;
const MESH_RENDERER: u32 = 23;
const MESH_FILTER: u32 = 33;
const SKINNED_MESH_RENDERER: u32 = 137;
const PREFAB_INSTANCE: u32 = 1001;
const CLASSES: [u32; 5] = [GAME_OBJECT, MESH_RENDERER, MESH_FILTER, SKINNED_MESH_RENDERER, PREFAB_INSTANCE];
const MOST_NESTING: usize = 8;
/// Of one file. A crowd of one character is as a rule all alike.
const MOST_PLACEMENTS: usize = 16;

#[derive(Clone)]
pub struct Placement {
    /// The prefabs and scenes that it comes from, the outermost last.
    pub files: Vec<PathBuf>,
    /// One for each of the model's bones.
    pub objects: Vec<Object>,
    /// Whether it was taken apart in Unity, and so has only the objects that have ids.
    pub is_unpacked: bool,
}

pub struct Placements<'a> {
    model: &'a Imported,
    guid: String,
    as_imported: Placement,
    /// By file. An entry is made before its file is read, so that prefabs which hold each other come to an end.
    known: HashMap<PathBuf, Vec<Placement>>,
}

impl<'a> Placements<'a> {
    pub fn new(model: &'a Imported, guid: String, importer: &Value) -> Self {
        let as_imported =
            Placement { files: Vec::new(), objects: objects::of_model(model, importer), is_unpacked: false };
        Self { model, guid, as_imported, known: HashMap::new() }
    }

    pub fn in_file(&mut self, path: &Path, text: &str, project: &mut Project, depth: usize) -> Vec<Placement> {
        self.known.insert(path.to_owned(), Vec::new());
        let documents = yaml::documents(text, &CLASSES);
        let mut found = Vec::from_iter(self.unpacked(&documents));
        for instance in documents.iter().filter(|document| document.class == PREFAB_INSTANCE) {
            let Some(source) = source_of(instance) else { continue };
            for mut placement in self.of_source(&source, project, depth) {
                if found.len() < MOST_PLACEMENTS {
                    placement.change_by(instance);
                    found.push(placement);
                }
            }
        }
        found.iter_mut().for_each(|placement| placement.files.push(path.to_owned()));
        self.known.insert(path.to_owned(), found.clone());
        found
    }

    fn of_source(&mut self, guid: &str, project: &mut Project, depth: usize) -> Vec<Placement> {
        if guid == self.guid {
            return vec![self.as_imported.clone()];
        }
        let Some(path) = project.find(guid, AssetKind::Object).filter(|path| has_extension(path, &["prefab"])) else {
            return Vec::new();
        };
        if let Some(known) = self.known.get(&path) {
            return known.clone();
        }
        match project.text(&path) {
            Some(text) if depth < MOST_NESTING => self.in_file(&path, &text, project, depth + 1),
            _ => Vec::new(),
        }
    }

    /// The renderers that show this model's meshes without being part of an instance of it.
    fn unpacked(&self, documents: &[Document]) -> Option<Placement> {
        let owner = |document: &Document| yaml::reference(&document.fields["m_GameObject"]).map(|owner| owner.id);
        let mut meshes: HashMap<i64, Reference> = HashMap::new();
        for document in documents {
            let mesh =
                yaml::reference(&document.fields["m_Mesh"]).filter(|mesh| mesh.guid.as_ref() == Some(&self.guid));
            meshes.extend(owner(document).zip(mesh));
        }
        if meshes.is_empty() {
            return None;
        }
        let game_objects: HashMap<i64, &Value> = documents
            .iter()
            .filter(|document| document.class == GAME_OBJECT)
            .map(|own| (own.id, &own.fields))
            .collect();
        let mut objects = vec![Object::default(); self.model.bones.len()];
        for renderer in
            documents.iter().filter(|document| matches!(document.class, MESH_RENDERER | SKINNED_MESH_RENDERER))
        {
            let Some((id, mesh)) = owner(renderer).and_then(|id| meshes.get_key_value(&id)) else { continue };
            let game_object = game_objects.get(id).copied().unwrap_or(&Value::Null);
            let Some(index) = self.object_with(mesh, text(&game_object["m_Name"])) else { continue };
            if objects[index].ids.is_empty() {
                let materials = items(&renderer.fields["m_Materials"]).iter().enumerate();
                objects[index] = Object {
                    ids: vec![*id],
                    renderer_ids: vec![renderer.id],
                    materials: materials.filter_map(|(slot, material)| Some((slot, yaml::guid(material)?))).collect(),
                    is_inactive: game_object["m_IsActive"] == "0",
                    is_renderer_off: renderer.fields["m_Enabled"] == "0",
                };
            }
        }
        Some(Placement { files: Vec::new(), objects, is_unpacked: true })
    }

    /// By the mesh's id, or else by the name of the GameObject that shows it.
    fn object_with(&self, mesh: &Reference, name: &str) -> Option<usize> {
        let with_meshes =
            || self.model.parts.iter().filter_map(|part| Some((part.piece.as_ref()?.object, &part.mesh_name)));
        let by_id = with_meshes().find(|(_, own)| objects::mesh_id(own) == mesh.id);
        by_id.or_else(|| with_meshes().find(|(_, own)| *own == name)).map(|(object, _)| object)
    }
}

fn source_of(instance: &Document) -> Option<String> {
    yaml::guid(&instance.fields["m_SourcePrefab"]).or_else(|| yaml::guid(&instance.fields["m_ParentPrefab"]))
}

impl Placement {
    fn change_by(&mut self, instance: &Document) {
        let mut by_id = HashMap::new();
        for (index, object) in self.objects.iter().enumerate() {
            by_id.extend(object.ids.iter().chain(&object.renderer_ids).map(|id| (*id, index)));
        }
        let object_at = |pointer: &Value| by_id.get(&yaml::reference(pointer)?.id).copied();
        let changes = &instance.fields["m_Modification"];
        for change in items(&changes["m_Modifications"]) {
            let Some(object) = object_at(&change["target"]).map(|index| &mut self.objects[index]) else { continue };
            let property = text(&change["propertyPath"]);
            let slot =
                property.strip_prefix("m_Materials.Array.data[").and_then(|rest| rest.strip_suffix(']')?.parse().ok());
            match property {
                "m_IsActive" => object.is_inactive = change["value"] == "0",
                "m_Enabled" => object.is_renderer_off = change["value"] == "0",
                _ => object.materials.extend(slot.zip(yaml::guid(&change["objectReference"]))),
            }
        }
        for index in items(&changes["m_RemovedGameObjects"]).iter().filter_map(object_at) {
            self.objects[index].is_inactive = true;
        }
        for index in items(&changes["m_RemovedComponents"]).iter().filter_map(object_at) {
            self.objects[index].is_renderer_off = true;
        }
        // This is how a prefab that holds this instance numbers its objects.
        for object in &mut self.objects {
            object.ids.iter_mut().chain(&mut object.renderer_ids).for_each(|id| *id = (*id ^ instance.id) & i64::MAX);
        }
    }

    pub fn count_materials(&self) -> usize {
        self.objects.iter().map(|object| object.materials.len()).sum()
    }
}

/// The GUIDs of the models and prefabs that a prefab uses, the most used first.
pub fn sources_in(text: &str) -> Vec<String> {
    let mut counts: indexmap::IndexMap<String, usize> = indexmap::IndexMap::new();
    for document in yaml::documents(text, &CLASSES) {
        // A character is skinned, where a sword in its hand is not.
        let weight = match document.class {
            PREFAB_INSTANCE => 1 + items(&document.fields["m_Modification"]["m_Modifications"]).len() / 4,
            SKINNED_MESH_RENDERER => 10,
            _ => 1,
        };
        if let Some(guid) = source_of(&document).or_else(|| yaml::guid(&document.fields["m_Mesh"])) {
            *counts.entry(guid).or_default() += weight;
        }
    }
    counts.sort_by(|_, a, _, b| b.cmp(a));
    counts.into_keys().collect()
}
