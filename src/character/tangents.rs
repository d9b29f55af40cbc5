//! MikkTSpace tangents for the parts whose file has none. They cost as much as a model's textures do, and many
//! looks read none, so they are made when first asked for.

use std::collections::HashMap;

use glam::Vec4;
use rayon::prelude::*;

use super::{Mesh, Model, Vertex};

impl Model {
    /// The same triangles in the same order, with vertices split where their tangents differ.
    pub fn with_tangents(&self) -> &Mesh {
        self.tangent_mesh.get_or_init(|| {
            let lacking =
                self.parts.par_iter().filter(|part| self.vertices_of(part).any(|vertex| vertex.tangent[3] == 0.0));
            let made: Vec<_> =
                lacking.map(|part| (part, corner_tangents(&self.vertices, self.triangles_of(part)))).collect();
            let mut mesh = Mesh { vertices: self.vertices.clone(), triangles: self.triangles.clone() };
            for (part, tangents) in made {
                store(&mut mesh.vertices, &mut mesh.triangles[part.triangles.clone()], &tangents);
            }
            mesh
        })
    }

    /// Whether `with_tangents` would return at once.
    pub fn has_tangents(&self) -> bool {
        self.tangent_mesh.get().is_some()
    }
}

/// One for each corner of each triangle.
fn corner_tangents(vertices: &[Vertex], triangles: &[[u32; 3]]) -> Vec<[[f32; 4]; 3]> {
    let mut surface = Surface { vertices, triangles, tangents: vec![[[0.0; 4]; 3]; triangles.len()] };
    _ = bevy_mikktspace::generate_tangents(&mut surface);
    surface.tangents
}

/// Stores corner tangents in the vertices, copying a vertex whose corners disagree.
fn store(vertices: &mut Vec<Vertex>, triangles: &mut [[u32; 3]], tangents: &[[[f32; 4]; 3]]) {
    let mut copies: HashMap<(u32, [u32; 4]), u32> = HashMap::new();
    for (index, tangent) in triangles.as_flattened_mut().iter_mut().zip(tangents.as_flattened()) {
        let vertex = vertices[*index as usize];
        let axis = Vec4::from(*tangent).truncate().reject_from_normalized(vertex.normal).try_normalize();
        let tangent: [f32; 4] =
            axis.unwrap_or_else(|| vertex.normal.any_orthonormal_vector()).extend(tangent[3].signum()).into();
        if vertex.tangent[3] == 0.0 {
            vertices[*index as usize].tangent = tangent;
        } else if vertex.tangent != tangent {
            *index = *copies.entry((*index, tangent.map(f32::to_bits))).or_insert_with(|| {
                vertices.push(Vertex { tangent, ..vertex });
                vertices.len() as u32 - 1
            });
        }
    }
}

struct Surface<'a> {
    vertices: &'a [Vertex],
    triangles: &'a [[u32; 3]],
    tangents: Vec<[[f32; 4]; 3]>,
}

impl Surface<'_> {
    fn vertex(&self, face: usize, corner: usize) -> &Vertex {
        &self.vertices[self.triangles[face][corner] as usize]
    }
}

impl bevy_mikktspace::Geometry for Surface<'_> {
    fn num_faces(&self) -> usize {
        self.triangles.len()
    }

    fn num_vertices_of_face(&self, _face: usize) -> usize {
        3
    }

    fn position(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).position.into()
    }

    fn normal(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).normal.into()
    }

    /// With v up, so that the bitangent points up the image as a normal map's green does.
    fn tex_coord(&self, face: usize, corner: usize) -> [f32; 2] {
        let uv = self.vertex(face, corner).uv;
        [uv.x, 1.0 - uv.y]
    }

    fn set_tangent(&mut self, space: Option<bevy_mikktspace::TangentSpace>, face: usize, corner: usize) {
        self.tangents[face][corner] = space.map_or([0.0; 4], |space| space.tangent_encoded());
    }
}
