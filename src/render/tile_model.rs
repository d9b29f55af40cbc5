//! The character as thumbnails show it: some of its parts from the front, cut down to the triangles that can be seen.
//!
//! A thumbnail has fewer pixels than a model has triangles, and dozens are drawn after each edit. Finding the visible
//! triangles once, on the processor, makes each of those draws several times cheaper.

use std::collections::HashMap;
use std::ops::Range;

use glam::{Mat4, Vec2, Vec3, Vec3Swizzles};

use super::{Camera, Gpu, Prepared};
use crate::character::{AlphaMode, Bounds, Character, Mesh};

/// As in the prelude's `load_mesh_tile`. For a power of two, a software driver would compile each shader once more.
pub(super) const DEPTH_SIZE: u32 = 250;
const FAR: f32 = 1000.0;

pub struct TileModel {
    pub(super) camera: Camera,
    pub(super) vertices: wgpu::Buffer,
    pub(super) indices: wgpu::Buffer,
    /// Each part that can be seen, with its indices.
    pub(super) parts: Vec<(usize, Range<u32>)>,
    /// The eye depth of each pixel, row after row.
    pub(super) depths: Vec<f32>,
}

impl TileModel {
    /// `side` is a tile's, in pixels.
    pub fn new(gpu: &Gpu, prepared: &Prepared, parts: &[usize], side: u32) -> Self {
        let (character, mesh) = (&prepared.character, prepared.character.posed([0.0; 2], &prepared.mesh_needs));
        let camera = framing(character, parts);
        let rasterise = |side: u32| Raster::new(character, &mesh, parts, &camera, side);
        let (seen, mut kept) = (rasterise(side), HashMap::new());
        let (mut vertices, mut indices, mut ranges) = (Vec::new(), Vec::<u32>::new(), Vec::new());
        for &part in parts {
            let start = indices.len() as u32;
            for triangle in character.model.parts[part].triangles.clone().filter(|triangle| seen.shown[*triangle]) {
                for vertex in mesh.triangles[triangle] {
                    indices.push(*kept.entry(vertex).or_insert_with(|| {
                        vertices.push(mesh.vertices[vertex as usize]);
                        vertices.len() as u32 - 1
                    }));
                }
            }
            ranges.push((part, start..indices.len() as u32));
        }
        ranges.retain(|(_, range)| !range.is_empty());
        Self {
            camera,
            vertices: gpu.buffer(wgpu::BufferUsages::VERTEX, bytemuck::cast_slice(&vertices)),
            indices: gpu.buffer(wgpu::BufferUsages::INDEX, bytemuck::cast_slice(&indices)),
            parts: ranges,
            depths: rasterise(DEPTH_SIZE).depths,
        }
    }
}

/// All of the parts, or the top of a person's, since a whole body would be too small to read.
fn framing(character: &Character, parts: &[usize]) -> Camera {
    let model = &character.model;
    let points = parts.iter().flat_map(|part| model.vertices_of(&model.parts[*part])).map(|vertex| vertex.position);
    let bounds = Bounds::of(points).unwrap_or(character.bounds);
    let (mut target, mut half_height) = (bounds.center(), 0.53 * bounds.size().xy().max_element().max(1e-3));
    if model.head_bone.is_some() && half_height > 3.0 * character.head.radius {
        half_height = 3.0 * character.head.radius;
        let top = bounds.max.y.min(character.head.center.y + 1.4 * character.head.radius);
        target = Vec3::new(character.head.center.x, (top - 0.95 * half_height).max(target.y), target.z);
    }
    Camera { target, half_height, orthographic: true, ..Camera::default() }
}

struct Raster {
    depths: Vec<f32>,
    /// For each of the mesh's triangles.
    shown: Vec<bool>,
}

impl Raster {
    fn new(character: &Character, mesh: &Mesh, parts: &[usize], camera: &Camera, side: u32) -> Self {
        let scale = side as f32 / (2.0 * camera.half_height);
        let to_pixels = Mat4::from_translation(Vec3::new(0.5, 0.5, 0.0) * side as f32)
            * Mat4::from_scale(Vec3::new(scale, -scale, -1.0))
            * camera.view();
        let each_pixel = |part: usize, visit: &mut dyn FnMut(usize, usize, f32)| {
            let own = &character.model.parts[part];
            for triangle in own.triangles.clone() {
                let corners = mesh.triangles[triangle]
                    .map(|vertex| to_pixels.transform_point3(mesh.vertices[vertex as usize].position));
                cover(corners, side, own.material.two_sided, |pixel, depth| visit(triangle, pixel, depth));
            }
        };
        let mut depths = vec![FAR; (side * side) as usize];
        // What is cut out or see-through hides nothing.
        for &part in parts.iter().filter(|part| character.parts[**part].alpha == AlphaMode::Opaque) {
            each_pixel(part, &mut |_, pixel, depth| depths[pixel] = depths[pixel].min(depth));
        }
        let (solid, mut shown) = (depths.clone(), vec![false; mesh.triangles.len()]);
        for &part in parts {
            each_pixel(part, &mut |triangle, pixel, depth| {
                shown[triangle] |= depth <= solid[pixel] + 1e-4;
                depths[pixel] = depths[pixel].min(depth);
            });
        }
        Self { depths, shown }
    }
}

/// Visits each pixel whose centre a triangle covers, or all but covers, with its depth there.
fn cover(corners: [Vec3; 3], side: u32, is_two_sided: bool, mut visit: impl FnMut(usize, f32)) {
    let [a, b, c] = corners.map(Vec3::truncate);
    let area = (b - a).perp_dot(c - a);
    if area == 0.0 || (area > 0.0 && !is_two_sided) {
        return;
    }
    let [low, high] = [a.min(b).min(c) - 0.51, a.max(b).max(c) - 0.49]
        .map(|limit| limit.ceil().clamp(Vec2::ZERO, Vec2::splat(side as f32)).as_uvec2());
    for y in low.y..high.y {
        for x in low.x..high.x {
            let point = Vec2::new(x as f32, y as f32) + 0.5;
            let shares =
                Vec3::from([(b, c), (c, a), (a, b)].map(|(from, to)| (to - from).perp_dot(point - from))) / area;
            if shares.min_element() > -0.02 {
                visit((y * side + x) as usize, shares.dot(Vec3::from(corners.map(|corner| corner.z))));
            }
        }
    }
}
