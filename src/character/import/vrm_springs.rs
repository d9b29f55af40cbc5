//! The spring bones of VRM 1.0 and 0.x, with their colliders.

use std::sync::Arc;

use glam::{Mat4, Vec3};
use serde_json::Value;

use super::Imported;
use super::gltf_material::index;
use super::vrm::{list, number};
use crate::character::rig::{Collider, Spring, sound_vector};

const MOST_SPRINGS: usize = 4000;
const MOST_COLLIDERS: usize = 1000;
/// How far a 0.x chain reaches beyond its last bone, in metres.
const LEGACY_TAIL: f32 = 0.07;

/// 1.0 writes a list, and 0.x an object.
fn vector(value: &Value, default: Vec3) -> Vec3 {
    let axis = |place: usize, name: &str| number(value.get(place).unwrap_or(&value[name]), default[place]);
    Vec3::new(axis(0, "x"), axis(1, "y"), axis(2, "z"))
}

fn collider(node: &Value, ends: [Vec3; 2], radius: &Value, placed: &[Option<Mat4>]) -> Collider {
    match index(node).and_then(|bone| Some((bone, (*placed.get(bone)?)?))) {
        Some((bone, matrix)) => Collider {
            bone,
            ends: ends.map(|end| sound_vector(matrix.transform_point3(end))),
            radius: number(radius, 0.0),
        },
        None => Collider { bone: usize::MAX, ends, radius: 0.0 },
    }
}

/// A joint's settings, before it is given its bone.
fn settings(joint: &Value, stiffness: &str, center: &Value, colliders: &Arc<[usize]>) -> Spring {
    Spring {
        bone: 0,
        tail: Vec3::ZERO,
        stiffness: number(&joint[stiffness], 1.0),
        drag: number(&joint["dragForce"], 0.5).clamp(0.0, 1.0),
        gravity: vector(&joint["gravityDir"], Vec3::NEG_Y) * number(&joint["gravityPower"], 0.0),
        radius: number(&joint["hitRadius"], 0.0),
        center: index(center),
        colliders: colliders.clone(),
    }
}

fn colliders_of(spring: &Value, groups: &[Vec<usize>]) -> Arc<[usize]> {
    let own = list(&spring["colliderGroups"]).iter().filter_map(|group| groups.get(index(group)?));
    own.flatten().copied().take(MOST_COLLIDERS).collect()
}

pub fn read(extension: &Value, placed: &[Option<Mat4>], model: &mut Imported) {
    for source in list(&extension["colliders"]).iter().take(MOST_COLLIDERS) {
        let shape = source["shape"].get("capsule").unwrap_or(&source["shape"]["sphere"]);
        let start = vector(&shape["offset"], Vec3::ZERO);
        model.rig.colliders.push(collider(
            &source["node"],
            [start, vector(&shape["tail"], start)],
            &shape["radius"],
            placed,
        ));
    }
    let members = |group: &Value| list(&group["colliders"]).iter().filter_map(index).collect();
    let groups: Vec<Vec<usize>> = list(&extension["colliderGroups"]).iter().map(members).collect();
    let bone_of = |joint: &Value| index(&joint["node"]).filter(|bone| *bone < model.bones.len());
    for chain in list(&extension["springs"]).iter().take(MOST_SPRINGS) {
        let colliders = colliders_of(chain, &groups);
        for pair in list(&chain["joints"]).windows(2).take(MOST_SPRINGS - model.rig.springs.len()) {
            if let (Some(bone), Some(next)) = (bone_of(&pair[0]), bone_of(&pair[1])) {
                let settings = settings(&pair[0], "stiffness", &chain["center"], &colliders);
                model.rig.springs.push(Spring { bone, tail: model.bones[next].position, ..settings });
            }
        }
    }
}

pub fn read_legacy(secondary: &Value, placed: &[Option<Mat4>], model: &mut Imported) {
    let mut groups = Vec::new();
    for group in list(&secondary["colliderGroups"]) {
        let first = model.rig.colliders.len();
        for sphere in list(&group["colliders"]).iter().take(MOST_COLLIDERS - first) {
            // The offset is in Unity's space.
            let center = vector(&sphere["offset"], Vec3::ZERO) * Vec3::new(1.0, 1.0, -1.0);
            model.rig.colliders.push(collider(&group["node"], [center; 2], &sphere["radius"], placed));
        }
        groups.push((first..model.rig.colliders.len()).collect());
    }
    let mut children = vec![Vec::new(); model.bones.len()];
    for (child, bone) in model.bones.iter().enumerate() {
        bone.parent.into_iter().for_each(|parent| children[parent].push(child));
    }
    for group in list(&secondary["boneGroups"]).iter().take(MOST_SPRINGS) {
        // The format spells it so.
        let settings = settings(group, "stiffiness", &group["center"], &colliders_of(group, &groups));
        let mut pending: Vec<usize> = list(&group["bones"]).iter().filter_map(index).collect();
        while let Some(bone) = pending.pop().filter(|_| model.rig.springs.len() < MOST_SPRINGS) {
            let Some(own) = model.bones.get(bone) else { continue };
            let onward = own.parent.map_or(Vec3::ZERO, |parent| own.position - model.bones[parent].position);
            let beyond = own.position + LEGACY_TAIL * onward.normalize_or_zero();
            let tail = children[bone].first().map_or(beyond, |child| model.bones[*child].position);
            model.rig.springs.push(Spring { bone, tail, ..settings.clone() });
            pending.extend(&children[bone]);
        }
    }
}
