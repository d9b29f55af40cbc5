//! The character as an engine gets it: a skinned mesh for each part.

use std::collections::HashMap;

use glam::{Vec2, Vec3};

use super::skeleton::{Skeleton, Weights};
use crate::character::{Character, Mesh, Vertex};

pub struct PartMesh {
    pub vertices: Vec<Vertex>,
    pub weights: Vec<Weights>,
    pub triangles: Vec<[u32; 3]>,
}

impl PartMesh {
    /// `posed` has the model's triangles in their order, and may have split some of its vertices.
    pub fn cut(character: &Character, posed: &Mesh, skeleton: &Skeleton, part: usize) -> Self {
        let (model, range) = (&character.model, character.model.parts[part].triangles.clone());
        let mut mesh = Self { vertices: Vec::new(), weights: Vec::new(), triangles: Vec::new() };
        let mut kept = HashMap::new();
        for (corners, originals) in posed.triangles[range.clone()].iter().zip(&model.triangles[range]) {
            let triangle = [0, 1, 2].map(|corner| {
                *kept.entry(corners[corner]).or_insert_with(|| {
                    mesh.vertices.push(with_even_frame(posed.vertices[corners[corner] as usize]));
                    mesh.weights.push(skeleton.weights(model.rig.weights(originals[corner] as usize)));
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

/// A direction along the tangent, the normal's cross product with the tangent, and the normal.
/// Kept so, it follows the engine's skinning.
fn in_frame(direction: Vec3, normal: Vec3, tangent: Vec3) -> Vec3 {
    Vec3::new(direction.dot(tangent), direction.dot(normal.cross(tangent)), direction.dot(normal))
}

/// The third and fourth UV sets, which hold the outline's normal in the vertex's own frame.
pub fn outline_uvs(vertex: &Vertex) -> [Vec2; 2] {
    let outline = in_frame(vertex.smooth_normal, vertex.normal, vertex.tangent_axis());
    [outline.truncate(), Vec2::new(outline.z, 0.0)]
}

/// Godot's Compatibility renderer skins this one vector in place of every tangent. So for Godot it is every vertex's
/// tangent, which then works alike in every renderer, and three more UV sets hold the outline's normal, the real
/// tangent's sign and the real tangent.
pub fn with_fixed_tangent(vertex: &Vertex) -> (Vertex, [Vec2; 3]) {
    let fixed = Vec3::new(2.0, 0.0, -3.0).normalize();
    // A normal along it would make no frame, so such a normal leans by about a degree.
    let is_along = vertex.normal.cross(fixed).length() < 0.01;
    let normal = if is_along { (vertex.normal + 0.02 * Vec3::Y).normalize() } else { vertex.normal };
    let across = fixed.reject_from_normalized(normal).normalize();
    let [outline, tangent] = [vertex.smooth_normal, vertex.tangent_axis()].map(|one| in_frame(one, normal, across));
    let uvs = [outline.truncate(), Vec2::new(outline.z, vertex.tangent[3]), tangent.truncate()];
    (Vertex { normal, tangent: fixed.extend(1.0).into(), ..*vertex }, uvs)
}
