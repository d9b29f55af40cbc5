//! The mesh as it is drawn: with its outline normals, its share of the bake, and its head turned.

use glam::{Mat4, Vec2, Vec3};

use super::{Character, Mesh, MeshNeeds, Vertex};
use crate::document::{Role, SmoothNormals};

/// Where a ray meets the character.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub part: usize,
    pub triangle: usize,
    /// How much of each of the triangle's corners the point is.
    pub shares: Vec3,
    pub distance: f32,
}

impl Character {
    /// Where each of the model's vertices is with the head turned as for `posed`, and each then `moved`.
    pub fn places(&self, head: [f32; 2], moved: impl Fn(usize, Vec3) -> Vec3) -> Vec<Vec3> {
        let mut mesh = Mesh { vertices: self.model.vertices.clone(), triangles: self.model.triangles.clone() };
        if head != [0.0; 2] {
            self.turn_head(&mut mesh, head);
        }
        mesh.vertices.iter().enumerate().map(|(index, vertex)| moved(index, vertex.position)).collect()
    }

    /// The nearest solid part that a ray meets, with the vertices at these `places`.
    pub fn hit_along(&self, places: &[Vec3], [origin, direction]: [Vec3; 2]) -> Option<Hit> {
        let mut nearest: Option<Hit> = None;
        for (part, (own, dressing)) in self.model.parts.iter().zip(&self.parts).enumerate() {
            if matches!(dressing.role, Role::Hidden | Role::Overlay) {
                continue;
            }
            for triangle in own.triangles.clone() {
                let [a, b, c] = self.model.triangles[triangle].map(|vertex| places[vertex as usize] - origin);
                let sides = Vec3::new(b.cross(c).dot(direction), c.cross(a).dot(direction), a.cross(b).dot(direction));
                let is_seen = sides.max_element() <= 0.0 || (own.material.two_sided && sides.min_element() >= 0.0);
                let shares = sides / sides.element_sum();
                let distance = (a * shares.x + b * shares.y + c * shares.z).dot(direction);
                if is_seen && distance > 0.0 && nearest.is_none_or(|known| distance < known.distance) {
                    nearest = Some(Hit { part, triangle, shares, distance });
                }
            }
        }
        nearest
    }

    /// Whether its smoothed normals are read out of tangent space.
    pub fn needs_tangents(&self) -> bool {
        self.smooth_normals != SmoothNormals::Computed
    }

    /// The mesh with the head turned and nodded by so many degrees.
    pub fn posed(&self, angles: [f32; 2], needs: &MeshNeeds) -> Mesh {
        let mut mesh = if needs.tangents || self.needs_tangents() {
            self.model.with_tangents().clone()
        } else {
            Mesh { vertices: self.model.vertices.clone(), triangles: self.model.triangles.clone() }
        };
        self.read_smooth_normals(&mut mesh.vertices);
        self.thin_lines_in_face(&mut mesh);
        self.apply_bake(&mut mesh, needs);
        if angles != [0.0; 2] {
            self.turn_head(&mut mesh, angles);
        }
        mesh
    }

    fn read_smooth_normals(&self, vertices: &mut [Vertex]) {
        for vertex in vertices {
            let direction = match self.smooth_normals {
                SmoothNormals::Computed => break,
                SmoothNormals::Uv2 => vertex.out_of_tangent_space(octahedral(vertex.uv2)),
                SmoothNormals::VertexColor => vertex.out_of_tangent_space(Vec3::from_slice(&vertex.color) * 2.0 - 1.0),
                SmoothNormals::Tangent => vertex.tangent_axis(),
            };
            vertex.smooth_normal = direction * vertex.smooth_normal.length();
        }
    }

    /// Eye sockets and lips turn inward, where a hull would scribble. MToon has its own map for that.
    fn thin_lines_in_face(&self, mesh: &mut Mesh) {
        let mut is_done = vec![false; mesh.vertices.len()];
        for (part, dressing) in self.model.parts.iter().zip(&self.parts) {
            if dressing.role != Role::Face || part.material.is_mtoon {
                continue;
            }
            for &index in mesh.triangles[part.triangles.clone()].as_flattened() {
                let vertex = &mut mesh.vertices[index as usize];
                let place = (vertex.position - self.head.center) / self.head.radius;
                let is_in_front = place.z > 0.0 && place.x.abs() < 0.7 && (-0.8..0.5).contains(&place.y);
                if is_in_front && !std::mem::replace(&mut is_done[index as usize], true) {
                    let direction = vertex.smooth_normal.normalize_or_zero();
                    let share = ((direction.dot(place.normalize_or_zero()) - 0.3) / 0.35).clamp(0.0, 1.0);
                    let scale = share * vertex.smooth_normal.length();
                    vertex.smooth_normal = direction;
                    vertex.scale_outline(scale);
                }
            }
        }
    }

    fn turn_head(&self, Mesh { vertices, triangles }: &mut Mesh, angles: [f32; 2]) {
        if vertices.iter().all(|vertex| vertex.head_weight == 0.0) {
            // Without weights, the parts of the head move whole.
            let on_head = self
                .model
                .parts
                .iter()
                .zip(&self.parts)
                .filter(|(_, dressing)| !matches!(dressing.role, Role::Body | Role::Skin));
            on_head
                .flat_map(|(part, _)| triangles[part.triangles.clone()].as_flattened())
                .for_each(|&index| vertices[index as usize].head_weight = 1.0);
        }
        let turn = Mat4::from_rotation_translation(self.head.turned(angles).rotation, self.head.pivot)
            * Mat4::from_translation(-self.head.pivot);
        for vertex in vertices.iter_mut().filter(|vertex| vertex.head_weight > 0.0) {
            vertex.transform(&(turn * vertex.head_weight + Mat4::IDENTITY * (1.0 - vertex.head_weight)));
        }
    }
}

fn octahedral(encoded: Vec2) -> Vec3 {
    let z = 1.0 - encoded.abs().element_sum();
    encoded.map(|axis| if axis >= 0.0 { axis - (-z).max(0.0) } else { axis + (-z).max(0.0) }).extend(z)
}
