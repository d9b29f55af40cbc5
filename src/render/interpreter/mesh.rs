//! The character's mesh as the interpreter draws it, with the vertices of each part listed apart.

use std::sync::Arc;

use crate::character::Vertex;
use crate::motion::Pose;
use crate::render::mesh::MeshSource;
use crate::render::skinned_mesh::SkinnedMesh;

pub struct Mesh {
    pub source: MeshSource,
    pub parts: Vec<PartMesh>,
    skinned: SkinnedMesh,
    posed: Option<(Arc<Pose>, Vec<Vertex>)>,
}

pub struct PartMesh {
    /// Indices into the whole mesh.
    pub vertices: Vec<u32>,
    /// Indices into `vertices`.
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    pub fn new(source: MeshSource) -> Self {
        let (model, mesh) = (&source.character.model, source.build());
        let mut places = vec![None; mesh.vertices.len()];
        let mut parts = Vec::new();
        for part in &model.parts {
            let mut vertices = Vec::new();
            let mut place_of = |vertex: u32| {
                *places[vertex as usize].get_or_insert_with(|| {
                    vertices.push(vertex);
                    vertices.len() as u32 - 1
                })
            };
            let triangles =
                mesh.triangles[part.triangles.clone()].iter().map(|corners| corners.map(&mut place_of)).collect();
            vertices.iter().for_each(|vertex| places[*vertex as usize] = None);
            parts.push(PartMesh { vertices, triangles });
        }
        Self { parts, skinned: SkinnedMesh::new(model, mesh), posed: None, source }
    }

    pub fn set_pose(&mut self, pose: Option<&Arc<Pose>>) {
        match pose {
            Some(pose) if self.posed.as_ref().is_some_and(|(known, _)| Arc::ptr_eq(known, pose)) => {}
            Some(pose) => self.posed = Some((pose.clone(), self.skinned.posed(&self.source.character.model, pose))),
            None => self.posed = None,
        }
    }

    pub fn at_rest(&self) -> &[Vertex] {
        &self.skinned.rest
    }

    pub fn posed(&self) -> &[Vertex] {
        match &self.posed {
            Some((_, vertices)) => vertices,
            None => self.at_rest(),
        }
    }
}
