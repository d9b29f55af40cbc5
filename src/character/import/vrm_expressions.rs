//! The expressions of VRM 1.0 and 0.x. Each becomes a morph that sets shapes, fades colours and shifts UVs.

use std::collections::BTreeSet;

use glam::{Affine2, Vec2, Vec4};
use serde_json::Value;

use super::Imported;
use super::gltf_material::index;
use super::gltf_morphs::Morphs;
use super::vrm::{list, number};
use crate::character::rig::{
    ColorTarget, Expression, MOST_MORPH_OFFSETS, MaterialChange, Morph, Override, sound_vector,
};
use crate::util::color;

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
/// Each colour's name in 1.0 and in 0.x.
const COLORS: [(&str, &str, ColorTarget); 6] = [
    ("color", "_Color", ColorTarget::Base),
    ("emissionColor", "_EmissionColor", ColorTarget::Emission),
    ("shadeColor", "_ShadeColor", ColorTarget::Shade),
    ("matcapColor", "_MatcapColor", ColorTarget::Matcap),
    ("rimColor", "_RimColor", ColorTarget::Rim),
    ("outlineColor", "_OutlineColor", ColorTarget::Outline),
];

/// What an expression can bind to.
pub struct Targets {
    pub morphs: Morphs,
    /// For each part, what its material has already done to its UVs.
    pub uv_transforms: Vec<Affine2>,
}

/// Of a model or of a VRM animation.
pub fn expressions(extension: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let kinds = ["preset", "custom"].into_iter().filter_map(|kind| extension["expressions"][kind].as_object());
    kinds.flatten().take(MOST_EXPRESSIONS).map(|(name, settings)| (name.as_str(), settings))
}

pub fn read(extension: &Value, targets: &Targets, model: &mut Imported) {
    let mut room = MOST_MORPH_OFFSETS;
    for (name, settings) in expressions(extension) {
        let mut morph = with_shapes(name, settings, "morphTargetBinds", &targets.morphs);
        for bind in binds(settings, "materialColorBinds") {
            let target = COLORS.iter().find(|(name, ..)| bind["type"] == *name);
            if let (Some(material), Some((.., target))) = (index(&bind["material"]), target) {
                morph
                    .materials
                    .push((Some(material), MaterialChange::FadeTo(*target, vector(&bind["targetValue"], 1.0))));
            }
        }
        for bind in binds(settings, "textureTransformBinds") {
            let [scale, offset] = [("scale", 1.0), ("offset", 0.0)].map(|(field, unset)| vector(&bind[field], unset));
            let wanted =
                Affine2::from_scale_angle_translation(Vec2::new(scale.x, scale.y), 0.0, Vec2::new(offset.x, offset.y));
            if let Some(part) = model.parts.iter().position(|part| part.material.number == index(&bind["material"])) {
                shift_uvs(&mut morph, model, part, wanted * targets.uv_transforms[part].inverse(), &mut room);
            }
        }
        model.rig.morphs.push(morph);
    }
}

pub fn read_legacy(legacy: &Value, targets: &Targets, model: &mut Imported) {
    let mut room = MOST_MORPH_OFFSETS;
    for group in binds(&legacy["blendShapeMaster"], "blendShapeGroups") {
        let mut morph = with_shapes(legacy_name(group), group, "binds", &targets.morphs);
        for bind in binds(group, "materialValues") {
            let Some(part) = model.parts.iter().position(|part| bind["materialName"] == part.name) else { continue };
            let value = vector(&bind["targetValue"], 1.0);
            if let Some((.., target)) = COLORS.iter().find(|(_, name, _)| bind["propertyName"] == *name) {
                let is_linear = matches!(target, ColorTarget::Emission);
                let linear = if is_linear { value } else { value.truncate().map(color::to_linear).extend(value.w) };
                morph.materials.push((model.parts[part].material.number, MaterialChange::FadeTo(*target, linear)));
            } else if bind["propertyName"] == "_MainTex_ST" {
                // Unity's v runs up the image.
                let offset = Vec2::new(value.z, 1.0 - value.w - value.y);
                let wanted = Affine2::from_scale_angle_translation(Vec2::new(value.x, value.y), 0.0, offset);
                shift_uvs(&mut morph, model, part, wanted * targets.uv_transforms[part].inverse(), &mut room);
            }
        }
        model.rig.morphs.push(morph);
    }
}

fn binds<'a>(settings: &'a Value, field: &str) -> impl Iterator<Item = &'a Value> {
    list(&settings[field]).iter().take(MOST_EXPRESSIONS)
}

fn vector(value: &Value, unset: f32) -> Vec4 {
    Vec4::from(std::array::from_fn(|axis| number(&value[axis], unset)))
}

fn legacy_name(group: &Value) -> &str {
    match group["presetName"].as_str() {
        None | Some("" | "unknown") => group["name"].as_str().unwrap_or_default(),
        Some(preset) => RENAMED.iter().find(|(old, _)| *old == preset).map_or(preset, |(_, new)| new),
    }
}

/// A bind names a node and a weight up to 1, or in 0.x a mesh and a weight up to 100.
fn with_shapes(name: &str, settings: &Value, field: &str, morphs: &Morphs) -> Morph {
    let mut morph = Morph::named(name.to_owned());
    let overrides = ["overrideBlink", "overrideLookAt", "overrideMouth"].map(|field| match settings[field].as_str() {
        Some("block") => Override::Block,
        Some("blend") => Override::Blend,
        _ => Override::None,
    });
    morph.expression = Some(Expression { is_binary: settings["isBinary"] == true, overrides });
    for bind in binds(settings, field) {
        let (node, mesh) = (index(&bind["node"]), index(&bind["mesh"]));
        let weight = number(&bind["weight"], 0.0) / if node.is_some() { 1.0 } else { 100.0 };
        let owner = morphs.nodes.iter().find(|owner| node.map_or(mesh == Some(owner.mesh), |node| node == owner.node));
        let member = owner.zip(index(&bind["index"])).and_then(|(owner, target)| owner.morphs.clone().nth(target));
        morph.members.extend(member.map(|member| (member, weight)));
    }
    morph
}

/// `room` is how many more offsets may be made.
fn shift_uvs(morph: &mut Morph, model: &Imported, part: usize, change: Affine2, room: &mut usize) {
    let corners = model.parts[part].triangles.as_flattened();
    let Some(left) = room.checked_sub(corners.len()) else { return };
    *room = left;
    for index in BTreeSet::from_iter(corners.iter().copied()) {
        if let Some(vertex) = model.vertices.get(index as usize) {
            let shift = change.transform_point2(vertex.uv) - vertex.uv;
            morph.uvs.push((index, sound_vector(shift.extend(0.0)).truncate()));
        }
    }
}
