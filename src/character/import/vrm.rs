//! What VRM 1.0 and 0.x add to glTF: the licence, the humanoid's bones, the gaze and the constraints.

use std::collections::BTreeMap;

use glam::{Mat4, Vec3};
use serde_json::Value;

use super::gltf_material::index;
use super::vrm_expressions::{self, Targets};
use super::{Imported, vrm_springs};
use crate::character::rig::{Constraint, ConstraintKind, LookAt, RangeMap};

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn number(value: &Value, default: f32) -> f32 {
    value.as_f64().map_or(default, |number| number.clamp(-1e3, 1e3) as f32)
}

/// `placed` has the world matrix of each node.
pub fn read(json: &Value, placed: &[Option<Mat4>], targets: &Targets, model: &mut Imported) {
    let extensions = &json["extensions"];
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
        vrm_expressions::read(modern, targets, model);
        vrm_springs::read(&extensions["VRMC_springBone"], placed, model);
        let maps = ["rangeMapHorizontalInner", "rangeMapHorizontalOuter", "rangeMapVerticalDown", "rangeMapVerticalUp"];
        let settings = &modern["lookAt"];
        model.rig.look_at =
            Some(look_at(settings, settings["type"] == "expression", maps, ["inputMaxValue", "outputScale"]));
        model.rig.constraints = list(&json["nodes"]).iter().enumerate().filter_map(constraint).collect();
        model.rig.constraints.retain(|constraint| constraint.bone.max(constraint.source) < placed.len());
    } else {
        vrm_expressions::read_legacy(legacy, targets, model);
        vrm_springs::read_legacy(&legacy["secondaryAnimation"], placed, model);
        let maps = ["lookAtHorizontalInner", "lookAtHorizontalOuter", "lookAtVerticalDown", "lookAtVerticalUp"];
        let settings = &legacy["firstPerson"];
        model.rig.look_at =
            Some(look_at(settings, settings["lookAtTypeName"] == "BlendShape", maps, ["xRange", "yRange"]));
        // VRM 0.x characters face -Z.
        model.transform(Mat4::from_scale(Vec3::new(-1.0, 1.0, -1.0)));
    }
}

/// Of a model or of a VRM animation.
pub fn humanoid(extension: &Value) -> BTreeMap<String, usize> {
    let bones = extension["humanoid"]["humanBones"].as_object().into_iter().flatten();
    bones.filter_map(|(name, bone)| Some((name.clone(), index(&bone["node"])?))).collect()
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

fn look_at(settings: &Value, uses_expressions: bool, names: [&str; 4], [input, output]: [&str; 2]) -> LookAt {
    let [inner, outer, down, up] = names.map(|name| RangeMap {
        input: number(&settings[name][input], 90.0),
        output: number(&settings[name][output], if uses_expressions { 1.0 } else { 10.0 }),
    });
    LookAt { uses_expressions, inner, outer, down, up }
}

fn constraint((bone, node): (usize, &Value)) -> Option<Constraint> {
    let (kind, settings) = ["roll", "aim", "rotation"]
        .into_iter()
        .find_map(|kind| Some((kind, node["extensions"]["VRMC_node_constraint"]["constraint"].get(kind)?)))?;
    let axis = |field: &str| {
        let name = settings[field].as_str()?;
        let axis = Vec3::AXES[["X", "Y", "Z"].iter().position(|letter| name.ends_with(letter))?];
        Some(if name.starts_with("Negative") { -axis } else { axis })
    };
    let kind = match kind {
        "roll" => ConstraintKind::Roll(axis("rollAxis")?),
        "aim" => ConstraintKind::Aim(axis("aimAxis")?),
        _ => ConstraintKind::Rotation,
    };
    let weight = number(&settings["weight"], 1.0).clamp(0.0, 1.0);
    Some(Constraint { bone, source: index(&settings["source"])?, kind, weight })
}
