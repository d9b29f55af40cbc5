//! The parts that are baked, cut into patches of about one size, whatever their triangles and UVs.

use std::ops::Range;

use glam::{IVec3, Vec2, Vec3};
use rustc_hash::FxHashMap;

use crate::character::{Character, Vertex, mesh};
use crate::document::Role;

/// A figure gets patches of about a centimetre.
const PATCHES_ALONG: f32 = 170.0;
/// Cutting adds about this many patches at most. A model with more triangles has one patch for each.
const MOST_PATCHES: f32 = 90_000.0;

pub struct Surface {
    pub points: Vec<Point>,
    pub patches: Vec<Patch>,
    /// For each of the model's parts.
    pub patches_of_part: Vec<Range<usize>>,
    pub point_of_vertex: Vec<Option<u32>>,
    /// The side of a patch, in metres.
    pub spacing: f32,
}

/// A corner of some patches. Those on both sides of a UV seam share it.
#[derive(Clone, Copy)]
pub struct Point {
    pub position: Vec3,
    pub normal: Vec3,
    pub is_hair: bool,
}

pub struct Patch {
    pub corners: [u32; 3],
    pub uvs: [Vec2; 3],
    pub area: f32,
    pub is_two_sided: bool,
}

/// The face has its SDF, and what lies on it follows the face.
fn is_traced(role: Role) -> bool {
    matches!(role, Role::Body | Role::Skin | Role::Hair)
}

pub fn traced_area(character: &Character, part: usize) -> f32 {
    let model = &character.model;
    if !is_traced(character.parts[part].role) {
        return 0.0;
    }
    model
        .triangles_of(&model.parts[part])
        .iter()
        .map(|triangle| area_of(mesh::corners(&model.vertices, triangle)))
        .sum()
}

fn area_of(corners: [Vec3; 3]) -> f32 {
    let area = mesh::area_normal(corners).length() / 2.0;
    if area.is_finite() { area } else { 0.0 }
}

impl Surface {
    pub fn new(character: &Character) -> Self {
        let model = &character.model;
        let area: f32 = (0..model.parts.len()).map(|part| traced_area(character, part)).sum();
        let spacing = (character.bounds.size().max_element() / PATCHES_ALONG).max((2.0 * area / MOST_PATCHES).sqrt());
        let surface = Self {
            points: Vec::new(),
            patches: Vec::new(),
            patches_of_part: Vec::new(),
            point_of_vertex: vec![None; model.vertices.len()],
            spacing: spacing.max(1e-6),
        };
        let mut cutter = Cutter { surface, known: FxHashMap::default(), is_hair: false, is_two_sided: false };
        for (part, dressing) in model.parts.iter().zip(&character.parts) {
            let first = cutter.surface.patches.len();
            cutter.is_hair = dressing.role == Role::Hair;
            cutter.is_two_sided = part.material.two_sided;
            if is_traced(dressing.role) {
                model.triangles_of(part).iter().for_each(|triangle| cutter.cut(&model.vertices, triangle));
            }
            cutter.surface.patches_of_part.push(first..cutter.surface.patches.len());
        }
        cutter.surface
    }

    pub fn corners(&self, patch: &Patch) -> [Point; 3] {
        patch.corners.map(|index| self.points[index as usize])
    }
}

struct Cutter {
    surface: Surface,
    /// By place, by rough direction, and by whether it is hair.
    known: FxHashMap<(IVec3, IVec3, bool), u32>,
    is_hair: bool,
    is_two_sided: bool,
}

impl Cutter {
    /// Cuts a triangle into a regular grid of smaller ones.
    fn cut(&mut self, vertices: &[Vertex], triangle: &[u32; 3]) {
        let [a, b, c] = triangle.map(|index| &vertices[index as usize]);
        for &index in triangle {
            let vertex = &vertices[index as usize];
            self.surface.point_of_vertex[index as usize] = Some(self.point(vertex.position, vertex.normal));
        }
        let area = area_of([a.position, b.position, c.position]);
        if area == 0.0 {
            return;
        }
        let cuts = (((2.0 * area).sqrt() / self.surface.spacing).round() as usize).clamp(1, 300);
        let mut rows: Vec<Vec<(u32, Vec2)>> = Vec::with_capacity(cuts + 1);
        for row in 0..=cuts {
            let at = |column: usize| {
                let [wa, wb, wc] = [cuts - row - column, column, row].map(|steps| steps as f32 / cuts as f32);
                let position = a.position * wa + b.position * wb + c.position * wc;
                let normal = a.normal * wa + b.normal * wb + c.normal * wc;
                (self.point(position, normal), a.uv * wa + b.uv * wb + c.uv * wc)
            };
            rows.push((0..=cuts - row).map(at).collect());
        }
        let mut add = |corners: [(u32, Vec2); 3]| {
            self.surface.patches.push(Patch {
                corners: corners.map(|(point, _)| point),
                uvs: corners.map(|(_, uv)| uv),
                area: area / (cuts * cuts) as f32,
                is_two_sided: self.is_two_sided,
            });
        };
        for pair in rows.windows(2) {
            let (lower, upper) = (&pair[0], &pair[1]);
            for column in 0..upper.len() {
                add([lower[column], lower[column + 1], upper[column]]);
                if column + 1 < upper.len() {
                    add([lower[column + 1], upper[column + 1], upper[column]]);
                }
            }
        }
    }

    fn point(&mut self, position: Vec3, normal: Vec3) -> u32 {
        let normal = normal.normalize_or(Vec3::Y);
        let place = (position * 100.0 / self.surface.spacing).round().as_ivec3();
        let points = &mut self.surface.points;
        *self.known.entry((place, (normal * 1.5).round().as_ivec3(), self.is_hair)).or_insert_with(|| {
            points.push(Point { position, normal, is_hair: self.is_hair });
            points.len() as u32 - 1
        })
    }
}
