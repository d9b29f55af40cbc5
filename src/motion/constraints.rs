//! VRM's node constraints, by the formulas of their specification.

use glam::{Mat4, Quat};
use petgraph::graph::{DiGraph, NodeIndex};

use super::pose::turned_about;
use crate::character::Rig;
use crate::character::rig::{Constraint, ConstraintKind, rotation_of};

pub struct Constraints {
    /// Each bone after its parent and its source, with its constraint.
    order: Vec<(usize, Option<Constraint>)>,
}

impl Constraints {
    /// None if the rig has none, or if they go round in a circle, which the specification forbids.
    pub fn new(rig: &Rig) -> Option<Self> {
        if rig.constraints.is_empty() {
            return None;
        }
        let mut graph = DiGraph::<Option<Constraint>, ()>::new();
        let nodes: Vec<NodeIndex> = rig.bones.iter().map(|_| graph.add_node(None)).collect();
        for (child, bone) in rig.bones.iter().enumerate() {
            graph.extend_with_edges(bone.parent.map(|parent| (nodes[parent], nodes[child])));
        }
        for constraint in &rig.constraints {
            graph[nodes[constraint.bone]] = Some(*constraint);
            graph.add_edge(nodes[constraint.source], nodes[constraint.bone], ());
        }
        let sorted = petgraph::algo::toposort(&graph, None).ok()?;
        Some(Self { order: sorted.into_iter().map(|node| (node.index(), graph[node])).collect() })
    }

    pub fn apply(&self, rig: &Rig, matrices: &mut [Mat4]) {
        // For each bone at or below a constraint, what has been added to its matrix.
        let mut changes: Vec<Option<Mat4>> = vec![None; matrices.len()];
        for &(bone, constraint) in &self.order {
            changes[bone] = rig.bones[bone].parent.and_then(|parent| changes[parent]);
            if let Some(change) = changes[bone] {
                matrices[bone] = change * matrices[bone];
            }
            let Some(constraint) = constraint else { continue };
            let wanted =
                above(rig, matrices, bone) * Quat::IDENTITY.slerp(turn(rig, matrices, constraint), constraint.weight);
            let place = matrices[bone].transform_point3(rig.bones[bone].position);
            let change = turned_about(place, (wanted * rotation_of(&matrices[bone]).inverse()).normalize(), place);
            matrices[bone] = change * matrices[bone];
            changes[bone] = Some(change * changes[bone].unwrap_or_default());
        }
    }
}

/// How far the bone's parent has turned from its rest.
fn above(rig: &Rig, matrices: &[Mat4], bone: usize) -> Quat {
    rig.bones[bone].parent.map_or(Quat::IDENTITY, |parent| rotation_of(&matrices[parent]))
}

/// The bone's own turn at full weight, about the model's axes as they are at rest.
fn turn(rig: &Rig, matrices: &[Mat4], Constraint { bone, source, kind, .. }: Constraint) -> Quat {
    let (rest, source_rest) = (rig.bones[bone].rotation, rig.bones[source].rotation);
    let source_turn = above(rig, matrices, source).inverse() * rotation_of(&matrices[source]);
    let turn = match kind {
        ConstraintKind::Rotation => rest * source_rest.inverse() * source_turn * source_rest * rest.inverse(),
        ConstraintKind::Roll(axis) => {
            // The specification takes the two parents' axes to be the same.
            let parent_rest = |bone: usize| rig.bones[bone].parent.map_or(Quat::IDENTITY, |up| rig.bones[up].rotation);
            let across = parent_rest(bone) * parent_rest(source).inverse();
            let (turn, axis) = (across * source_turn * across.inverse(), (rest * axis).normalize());
            Quat::from_rotation_arc(axis, (turn * axis).normalize()).inverse() * turn
        }
        ConstraintKind::Aim(axis) => {
            let place = |bone: usize| matrices[bone].transform_point3(rig.bones[bone].position);
            let (axis, toward) = ((rest * axis).normalize(), place(source) - place(bone));
            Quat::from_rotation_arc(axis, (above(rig, matrices, bone).inverse() * toward).normalize_or(axis))
        }
    };
    turn.normalize()
}
