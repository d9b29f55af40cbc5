//! The character as an engine gets it: a skinned mesh for each part, and a skeleton with a bone for the head's frame.

use std::collections::HashMap;

use glam::{Quat, Vec2, Vec3};

use crate::character::{Bone, Character, Mesh, Skeleton, Vertex, Weights};

/// It sits at the head's centre and looks along +Z at rest, whatever way the model's own head bone points.
pub const HEAD_BONE: &str = "CelHead";

pub struct PartMesh {
    pub vertices: Vec<Vertex>,
    pub weights: Vec<Weights>,
    pub triangles: Vec<[u32; 3]>,
}

impl PartMesh {
    /// `posed` has the model's triangles in their order, and may have split some of its vertices.
    pub fn cut(character: &Character, posed: &Mesh, part: usize) -> Self {
        let (model, range) = (&character.model, character.model.parts[part].triangles.clone());
        let mut mesh = Self { vertices: Vec::new(), weights: Vec::new(), triangles: Vec::new() };
        let mut kept = HashMap::new();
        for (corners, originals) in posed.triangles[range.clone()].iter().zip(&model.triangles[range]) {
            let triangle = [0, 1, 2].map(|corner| {
                *kept.entry(corners[corner]).or_insert_with(|| {
                    mesh.vertices.push(with_even_frame(posed.vertices[corners[corner] as usize]));
                    mesh.weights.push(model.skeleton.weights[originals[corner] as usize]);
                    mesh.vertices.len() as u32 - 1
                })
            });
            mesh.triangles.push(triangle);
        }
        mesh
    }
}

/// Engines make the normal and the tangent unit vectors at right angles, so they must be that already.
fn with_even_frame(mut vertex: Vertex) -> Vertex {
    vertex.normal = vertex.normal.normalize_or(Vec3::Z);
    let across = vertex.tangent_axis().reject_from_normalized(vertex.normal);
    let tangent = if across.length() > 1e-3 { across.normalize() } else { vertex.normal.any_orthonormal_vector() };
    vertex.tangent = tangent.extend(if vertex.tangent[3] < 0.0 { -1.0 } else { 1.0 }).into();
    vertex
}

/// The third and fourth UV sets. They hold the outline's normal along the tangent, the normal's cross product with
/// the tangent, and the normal, so that it follows the engine's skinning.
pub fn outline_uvs(vertex: &Vertex) -> [Vec2; 2] {
    let (normal, tangent, smooth) = (vertex.normal, vertex.tangent_axis(), vertex.smooth_normal);
    [Vec2::new(smooth.dot(tangent), smooth.dot(normal.cross(tangent))), Vec2::new(smooth.dot(normal), 0.0)]
}

pub fn skeleton(character: &Character) -> Skeleton {
    let own = &character.model.skeleton;
    let mut bones = own.bones.clone();
    for bone in bones.iter_mut().filter(|bone| bone.name == HEAD_BONE) {
        bone.name = format!("{HEAD_BONE}_of_model");
    }
    let parent = Some(own.head.unwrap_or(0));
    bones.push(Bone { name: HEAD_BONE.to_owned(), parent, position: character.head.center, rotation: Quat::IDENTITY });
    Skeleton { bones, head: own.head, weights: Vec::new() }
}
