//! The ids by which prefabs and scenes point at the objects of a model file.

use std::collections::HashMap;

use serde_json::Value;
use twox_hash::XxHash64;

use super::yaml::{items, text};
use crate::character::import::Imported;

/// One object of the model, as a prefab or a scene leaves it.
#[derive(Clone, Default)]
pub struct Object {
    /// The ids that its GameObject may have.
    pub ids: Vec<i64>,
    pub renderer_ids: Vec<i64>,
    /// Material GUIDs by submesh, where they differ from the model's own.
    pub materials: HashMap<usize, String>,
    pub is_inactive: bool,
    pub is_renderer_off: bool,
}

/// Unity hashes an object's class and its path in the file.
fn id_of(class: &str, path: &str) -> i64 {
    XxHash64::oneshot(0, format!("Type:{class}->{path}0").as_bytes()).cast_signed()
}

pub fn mesh_id(name: &str) -> i64 {
    id_of("Mesh", name)
}

/// One for each of the model's bones. `importer` is the `ModelImporter` of its `.meta` file.
pub fn of_model(model: &Imported, importer: &Value) -> Vec<Object> {
    let listed = listed_ids(importer);
    let tops = model.bones.iter().filter(|bone| bone.parent.is_some_and(|parent| model.bones[parent].parent.is_none()));
    let has_one_top = tops.count() == 1;
    let mut objects = Vec::new();
    for (index, bone) in model.bones.iter().enumerate() {
        let line = std::iter::successors(Some(index), |&bone| model.bones[bone].parent);
        let mut steps: Vec<&str> = line.map(|bone| &*model.bones[bone].name).collect();
        steps.pop();
        steps.reverse();
        // Unity makes a single top object the root, unless it is told to keep the hierarchy.
        let mut paths = vec![&steps[..]];
        paths.extend(steps.get(1..).filter(|_| has_one_top));
        let mut object = Object::default();
        for steps in paths.into_iter().filter(|_| bone.parent.is_some()) {
            let path = ["//RootNode/root"].iter().chain(steps).copied().collect::<Vec<_>>().join("/");
            object.ids.push(id_of("GameObject", &path));
            for class in ["SkinnedMeshRenderer", "MeshRenderer"] {
                object.renderer_ids.push(id_of(class, &format!("{path}/{class}")));
            }
        }
        for &id in listed.get(&*bone.name).into_iter().flatten() {
            match id / 100_000 {
                1 => object.ids.push(id),
                23 | 137 => object.renderer_ids.push(id),
                _ => {}
            }
        }
        objects.push(object);
    }
    objects
}

/// Before 2019 Unity numbered the objects by class, and listed the numbers with the objects' names.
fn listed_ids(importer: &Value) -> HashMap<&str, Vec<i64>> {
    let mut listed: HashMap<&str, Vec<i64>> = HashMap::new();
    for (id, name) in importer["fileIDToRecycleName"].as_object().into_iter().flatten() {
        listed.entry(text(name)).or_default().extend(id.parse::<i64>());
    }
    for entry in items(&importer["internalIDToNameTable"]) {
        let ids = entry["first"].as_object().into_iter().flat_map(|first| first.values());
        listed.entry(text(&entry["second"])).or_default().extend(ids.filter_map(|id| text(id).parse::<i64>().ok()));
    }
    listed
}
