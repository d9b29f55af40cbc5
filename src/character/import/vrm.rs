//! What VRM 1.0 and 0.x add to glTF: the licence, the humanoid's bones and the expressions.

use std::collections::BTreeMap;

use glam::{Mat4, Vec3};
use serde_json::Value;

use super::gltf_material::index;
use super::gltf_morphs::Morphs;
use super::{Imported, vrm_springs};
use crate::character::rig::Morph;

/// VRM 0.x's names of expressions that 1.0 changed.
const RENAMED: [(&str, &str); 14] = [
    ("a", "aa"),
    ("i", "ih"),
    ("u", "ou"),
    ("e", "ee"),
    ("o", "oh"),
    ("joy", "happy"),
    ("sorrow", "sad"),
    ("fun", "relaxed"),
    ("blink_l", "blinkLeft"),
    ("blink_r", "blinkRight"),
    ("lookup", "lookUp"),
    ("lookdown", "lookDown"),
    ("lookleft", "lookLeft"),
    ("lookright", "lookRight"),
];
const MOST_EXPRESSIONS: usize = 1000;

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// `placed` has the world matrix of each node.
pub fn read(extensions: &Value, placed: &[Option<Mat4>], morphs: &Morphs, model: &mut Imported) {
    let (modern, legacy) = (&extensions["VRMC_vrm"], &extensions["VRM"]);
    let Some(meta) = [modern, legacy].into_iter().find(|vrm| vrm.is_object()).map(|vrm| &vrm["meta"]) else { return };
    model.format = if modern.is_object() { "VRM 1.0" } else { "VRM 0.x" }.to_owned();
    let humanoid = if modern.is_object() { humanoid(modern) } else { legacy_humanoid(legacy) };
    model.head = humanoid.get("head").copied();
    model.eye_bones = ["leftEye", "rightEye"].iter().filter_map(|name| humanoid.get(*name).copied()).collect();
    model.rig.humanoid = humanoid;
    model.facing_known = true;
    let terms = meta.as_object().into_iter().flatten().filter(|(_, value)| !value.is_number() && *value != "");
    let lines: Vec<String> = terms
        .map(|(key, value)| format!("{key}: {}", value.as_str().map_or_else(|| value.to_string(), str::to_owned)))
        .collect();
    model.licence = Some(lines.join("\n")).filter(|text| !text.is_empty());
    if modern.is_object() {
        model.rig.morphs.extend(
            expressions(modern).map(|(name, settings)| expression(name, &settings["morphTargetBinds"], morphs)),
        );
        vrm_springs::read(&extensions["VRMC_springBone"], placed, model);
    } else {
        let groups = list(&legacy["blendShapeMaster"]["blendShapeGroups"]).iter().take(MOST_EXPRESSIONS);
        model.rig.morphs.extend(groups.map(|group| expression(legacy_name(group), &group["binds"], morphs)));
        vrm_springs::read_legacy(&legacy["secondaryAnimation"], placed, model);
        // VRM 0.x characters face -Z.
        model.transform(Mat4::from_scale(Vec3::new(-1.0, 1.0, -1.0)));
    }
}

/// Of a model or of a VRM animation.
pub fn humanoid(extension: &Value) -> BTreeMap<String, usize> {
    let bones = extension["humanoid"]["humanBones"].as_object().into_iter().flatten();
    bones.filter_map(|(name, bone)| Some((name.clone(), index(&bone["node"])?))).collect()
}

/// Of a model or of a VRM animation.
pub fn expressions(extension: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let kinds = ["preset", "custom"].into_iter().filter_map(|kind| extension["expressions"][kind].as_object());
    kinds.flatten().take(MOST_EXPRESSIONS).map(|(name, settings)| (name.as_str(), settings))
}

fn legacy_humanoid(legacy: &Value) -> BTreeMap<String, usize> {
    let mut bones = BTreeMap::new();
    for bone in list(&legacy["humanoid"]["humanBones"]) {
        if let (Some(name), Some(node)) = (bone["bone"].as_str(), index(&bone["node"])) {
            // 1.0 counts the thumb's joints from the palm.
            let name = name.replace("ThumbProximal", "ThumbMetacarpal").replace("ThumbIntermediate", "ThumbProximal");
            bones.entry(name).or_insert(node);
        }
    }
    bones
}

fn legacy_name(group: &Value) -> &str {
    match group["presetName"].as_str() {
        None | Some("" | "unknown") => group["name"].as_str().unwrap_or_default(),
        Some(preset) => RENAMED.iter().find(|(old, _)| *old == preset).map_or(preset, |(_, new)| new),
    }
}

/// A bind names a node and a weight up to 1, or in 0.x a mesh and a weight up to 100.
fn expression(name: &str, binds: &Value, morphs: &Morphs) -> Morph {
    let mut morph = Morph::named(name.to_owned());
    for bind in list(binds).iter().take(MOST_EXPRESSIONS) {
        let (node, mesh) = (index(&bind["node"]), index(&bind["mesh"]));
        let weight = bind["weight"].as_f64().unwrap_or_default() as f32 / if node.is_some() { 1.0 } else { 100.0 };
        let owner = morphs.nodes.iter().find(|owner| node.map_or(mesh == Some(owner.mesh), |node| node == owner.node));
        let member = owner.zip(index(&bind["index"])).and_then(|(owner, target)| owner.morphs.clone().nth(target));
        morph.members.extend(member.map(|member| (member, weight)));
    }
    morph
}
