//! glTF's morph targets. Each target of each node becomes one morph.

use std::ops::Range;

use glam::{Mat3, Vec3};
use gltf::json::mesh::Primitive;
use gltf::json::{Extras, Mesh, Node};
use serde_json::Value;

use super::gltf_data::Data;
use super::{Imported, MORPHS_NOTE};
use crate::character::rig::{MOST_MORPH_OFFSETS, Morph, sound_vector};

const MOST_MORPHS: usize = 20_000;

#[derive(Default)]
pub struct Morphs {
    pub nodes: Vec<NodeMorphs>,
    /// How many have been read, whether or not they were kept.
    offsets: usize,
}

pub struct NodeMorphs {
    pub node: usize,
    pub mesh: usize,
    /// Among the rig's.
    pub morphs: Range<usize>,
}

/// The names of a mesh's targets. Exporters keep them in the extras of the mesh or of its first primitive.
pub fn target_names(node: &Node, mesh: &Mesh) -> Vec<String> {
    let listed = |extras: &Extras| {
        let mut json: Value = serde_json::from_str(extras.as_ref()?.get()).ok()?;
        serde_json::from_value::<Vec<String>>(json.get_mut("targetNames")?.take()).ok()
    };
    let names = listed(&mesh.extras).or_else(|| listed(&mesh.primitives.first()?.extras)).unwrap_or_default();
    let count = mesh.primitives.iter().map(|primitive| primitive.targets.as_ref().map_or(0, Vec::len)).max();
    let owner = node.name.as_deref().or(mesh.name.as_deref()).unwrap_or("morph");
    (0..count.unwrap_or(0))
        .map(|index| names.get(index).cloned().unwrap_or_else(|| format!("{owner} {index}")))
        .collect()
}

impl Morphs {
    pub fn begin_node(&mut self, index: usize, node: &Node, mesh: &Mesh, model: &mut Imported) {
        let (all, first) = (&mut model.rig.morphs, self.nodes.last().map_or(0, |last| last.morphs.end));
        if first < MOST_MORPHS {
            all.extend(target_names(node, mesh).into_iter().take(MOST_MORPHS - first).map(Morph::named));
        }
        self.nodes.push(NodeMorphs {
            node: index,
            mesh: node.mesh.map_or(0, |mesh| mesh.value()),
            morphs: first..all.len(),
        });
    }

    /// `sources` tells of the model's last vertices where each came from, and what turned it.
    pub fn add_primitive(&mut self, data: &Data, primitive: &Primitive, sources: &[(u32, Mat3)], model: &mut Imported) {
        let (first, morphs) = (model.vertices.len() - sources.len(), self.nodes.last().map(|last| last.morphs.clone()));
        for (morph, target) in morphs.unwrap_or_default().zip(primitive.targets.iter().flatten()) {
            let Some(accessor) = target.positions else { continue };
            self.offsets = self.offsets.saturating_add(data.count(accessor).max(sources.len()));
            let offsets = if self.offsets > MOST_MORPH_OFFSETS { None } else { data.floats::<3>(accessor, 0.0).ok() };
            let Some(offsets) = offsets else { return model.note(MORPHS_NOTE) };
            for (vertex, (source, matrix)) in (first as u32..).zip(sources) {
                if let Some(offset) = offsets.get(*source as usize).filter(|offset| **offset != [0.0; 3]) {
                    model.rig.morphs[morph].positions.push((vertex, sound_vector(*matrix * Vec3::from(*offset))));
                }
            }
        }
    }
}
