//! A glTF, VRMA or FBX animation on its own nodes, and on a model that has the same ones.

use std::collections::HashMap;

use glam::Mat4;

use crate::character::Rig;
use crate::character::clip::{Clip, Node};
use crate::character::rig::rotation_of;

/// How far a model's joint may be from the animation's at rest, in metres, for the two to be one skeleton.
const SAME_PLACE: f32 = 0.002;

fn local_matrix(node: &Node, time: f32) -> Mat4 {
    if node.curves().next().is_none() {
        return node.rest;
    }
    let rest_turn = rotation_of(&node.rest);
    let unturned = Mat4::from_quat(rest_turn.inverse()) * node.rest;
    let rest_scale = glam::Vec3::new(unturned.x_axis.x, unturned.y_axis.y, unturned.z_axis.z);
    Mat4::from_scale_rotation_translation(
        node.scale.as_ref().map_or(rest_scale, |curve| curve.at(time).truncate()),
        node.rotation.as_ref().map_or(rest_turn, |curve| curve.rotation_at(time)),
        node.translation.as_ref().map_or(node.rest.w_axis, |curve| curve.at(time)).truncate(),
    )
}

fn world_matrices(clip: &Clip, local: impl Fn(&Node) -> Mat4) -> Vec<Mat4> {
    let mut worlds = vec![Mat4::IDENTITY; clip.nodes.len()];
    for &node in &clip.order {
        worlds[node] =
            clip.bones[node].parent.map_or(Mat4::IDENTITY, |parent| worlds[parent]) * local(&clip.nodes[node]);
    }
    worlds
}

pub struct NodePlayer {
    from_rest: Vec<Mat4>,
}

impl NodePlayer {
    pub fn new(clip: &Clip) -> Self {
        let invert = |matrix: Mat4| matrix.try_inverse().unwrap_or(Mat4::IDENTITY);
        Self { from_rest: world_matrices(clip, |node| node.rest).into_iter().map(invert).collect() }
    }

    /// For each node, what takes a point from its place at rest to its place now, in the file's own space.
    pub fn matrices(&self, clip: &Clip, time: f32) -> Vec<Mat4> {
        let worlds = world_matrices(clip, |node| local_matrix(node, time));
        worlds.iter().zip(&self.from_rest).map(|(world, from_rest)| *world * *from_rest).collect()
    }
}

/// For each of the rig's bones, the animation's node of the same name. In the model's own file, names may repeat.
pub fn same_nodes(clip: &Clip, rig: &Rig) -> Vec<Option<usize>> {
    if clip.bones.iter().map(|node| &node.name).eq(rig.bones.iter().map(|bone| &bone.name)) {
        return (0..rig.bones.len()).map(Some).collect();
    }
    let named = clip.bones.iter().enumerate().rev().filter(|(_, node)| !node.name.is_empty());
    let by_name: HashMap<&str, usize> = named.map(|(index, node)| (&*node.name, index)).collect();
    rig.bones.iter().map(|bone| by_name.get(&*bone.name).copied()).collect()
}

/// Whether the animation was made on this very skeleton: most of what it moves is there, and all of that rests alike.
pub fn is_same_skeleton(clip: &Clip, rig: &Rig, nodes: &[Option<usize>]) -> bool {
    let is_moved = |node: usize| clip.nodes[node].curves().next().is_some();
    let pairs =
        rig.bones.iter().zip(nodes).filter_map(|(bone, node)| Some((bone, node.filter(|node| is_moved(*node))?)));
    let is_alike = |(bone, node): (&crate::character::Bone, usize)| {
        rig.placement.transform_point3(clip.bones[node].position).distance(bone.position) < SAME_PLACE
    };
    2 * pairs.clone().count() >= (0..clip.nodes.len()).filter(|node| is_moved(*node)).count()
        && pairs.into_iter().all(is_alike)
}

/// The rig's matrices, from those of the same nodes. A bone without a node follows its parent.
pub fn copied(rig: &Rig, nodes: &[Option<usize>], matrices: &[Mat4]) -> Vec<Mat4> {
    let (mut copied, to_file) = (vec![Mat4::IDENTITY; rig.bones.len()], rig.placement.inverse());
    for &bone in &rig.order {
        copied[bone] = match nodes[bone] {
            Some(node) => rig.placement * matrices[node] * to_file,
            None => rig.bones[bone].parent.map_or(Mat4::IDENTITY, |parent| copied[parent]),
        };
    }
    copied
}
