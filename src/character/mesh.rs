//! The vertex that every model ends up with, and the normals that files leave out.

use std::collections::HashMap;

use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};

/// Matches `Vertex` in the prelude.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Vec3,
    /// Zero while unknown.
    pub normal: Vec3,
    /// `w` is the bitangent's sign, and zero while unknown.
    pub tangent: [f32; 4],
    pub uv: Vec2,
    pub uv2: Vec2,
    pub color: [f32; 4],
    /// Its length scales the outline here.
    pub smooth_normal: Vec3,
    /// How much of the head's movement it follows.
    pub head_weight: f32,
}

#[derive(Clone, Debug)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Vertex {
    pub fn at(position: Vec3) -> Self {
        Self { position, color: [1.0; 4], ..Self::zeroed() }
    }

    pub fn tangent_axis(&self) -> Vec3 {
        Vec4::from(self.tangent).truncate()
    }

    pub fn transform(&mut self, matrix: &Mat4) {
        let linear = Mat3::from_mat4(*matrix);
        let sign = linear.determinant().signum();
        // The cofactor matrix turns normals, and exists even where the inverse does not.
        let [x, y, z] = [linear.x_axis, linear.y_axis, linear.z_axis];
        let cofactor = Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * sign;
        self.position = matrix.transform_point3(self.position);
        self.normal = (cofactor * self.normal).normalize_or_zero();
        self.smooth_normal = (cofactor * self.smooth_normal).normalize_or_zero() * self.smooth_normal.length();
        self.tangent = (linear * self.tangent_axis()).normalize_or_zero().extend(self.tangent[3] * sign).into();
    }

    /// Call it once the smoothed normal is known. The prelude reads the shortest length as no outline at all.
    pub fn scale_outline(&mut self, scale: f32) {
        const SHORTEST: f32 = 0.01;
        self.smooth_normal *= if scale.is_finite() { scale.clamp(SHORTEST, 8.0) } else { 1.0 };
    }

    pub fn out_of_tangent_space(&self, direction: Vec3) -> Vec3 {
        let bitangent = self.normal.cross(self.tangent_axis()) * self.tangent[3];
        (Mat3::from_cols(self.tangent_axis(), bitangent, self.normal) * direction).normalize_or(self.normal)
    }
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = Vec3>) -> Option<Self> {
        let single = points.into_iter().map(|point| Self { min: point, max: point });
        single.reduce(|a, b| Self { min: a.min.min(b.min), max: a.max.max(b.max) })
    }

    pub fn center(&self) -> Vec3 {
        (self.min + self.max) / 2.0
    }

    pub fn size(&self) -> Vec3 {
        self.max - self.min
    }
}

/// Twice the area, along the normal.
pub fn area_normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(c - a)
}

pub fn corners(vertices: &[Vertex], triangle: &[u32; 3]) -> [Vec3; 3] {
    triangle.map(|index| vertices[index as usize].position)
}

/// Sets `smooth_normal` from all triangles that meet at a place, whatever seams and hard edges part them,
/// and `normal` where the file gave none.
pub fn smooth_normals<'a>(vertices: &mut [Vertex], triangles: impl IntoIterator<Item = &'a [u32; 3]>) {
    const CELLS_A_METRE: f32 = 50_000.0;
    let mut places = HashMap::new();
    let place = |vertex: &Vertex| {
        let next = places.len();
        *places.entry((vertex.position * CELLS_A_METRE).round().as_ivec3()).or_insert(next)
    };
    let place_of: Vec<usize> = vertices.iter().map(place).collect();
    let (mut welded, mut own) = (vec![Vec4::ZERO; places.len()], vec![Vec3::ZERO; vertices.len()]);
    for triangle in triangles {
        let points = corners(vertices, triangle);
        let Some(normal) = area_normal(points).try_normalize() else { continue };
        for (corner, &index) in triangle.iter().enumerate() {
            // Weighing by angle makes the result independent of how faces were cut into triangles.
            let angle =
                (points[(corner + 1) % 3] - points[corner]).angle_between(points[(corner + 2) % 3] - points[corner]);
            welded[place_of[index as usize]] += normal.extend(1.0) * angle;
            own[index as usize] += normal * angle;
        }
    }
    for (index, vertex) in vertices.iter_mut().enumerate() {
        vertex.normal = vertex.normal.try_normalize().unwrap_or(own[index].normalize_or(Vec3::Z));
        let sum = welded[place_of[index]];
        // The two sides of a sheet cancel out; each then keeps its own normal.
        let cancels = sum.truncate().length() < 0.1 * sum.w;
        vertex.smooth_normal = if cancels { vertex.normal } else { sum.truncate().normalize_or(vertex.normal) };
    }
}
