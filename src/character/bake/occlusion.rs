//! How much of the sky each point sees, by tracing rays from the patches around it.

use std::f32::consts::TAU;
use std::hash::Hasher;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use glam::{Vec2, Vec3};
use obvhs::BvhBuildParams;
use obvhs::bvh2::Bvh2;
use obvhs::bvh2::builder::build_bvh2_from_tris;
use obvhs::ray::Ray;
use obvhs::triangle::Triangle;
use rayon::prelude::*;

use super::cache;
use super::surface::{Patch, Surface};
use crate::character::setup::map_content::texel;
use crate::character::{AlphaMode, Character, mesh};
use crate::document::Role;
use crate::library::Slot;

/// Change it with anything that changes the result, so that the cache is not read.
const METHOD: u64 = 1;
/// A point takes the mean of about six patches, each with other directions.
const MOST_RAYS_A_PATCH: usize = 24;
const MOST_RAYS: usize = 3_000_000;
const PATCHES_A_JOB: usize = 2048;

/// For each point: the cosine-weighted share of open sky, and the same with the sky overhead counting most.
pub fn trace(character: &Character, surface: &Surface, progress: &(dyn Fn(f32) + Sync)) -> Vec<Vec2> {
    let blockers = blockers(character);
    let key = content_hash(&blockers, surface);
    if let Some(known) = cache::read(key, surface.points.len()) {
        return known;
    }
    let tracer = Tracer::new(&blockers, surface);
    let done = AtomicUsize::new(0);
    let trace_job = |(job, patches): (usize, &[Patch])| {
        let found: Vec<Vec2> =
            (job * PATCHES_A_JOB..).zip(patches).map(|(index, patch)| tracer.patch(index, patch)).collect();
        progress(
            (patches.len() + done.fetch_add(patches.len(), Ordering::Relaxed)) as f32 / surface.patches.len() as f32,
        );
        found
    };
    let by_patch: Vec<Vec2> = surface.patches.par_chunks(PATCHES_A_JOB).enumerate().flat_map_iter(trace_job).collect();
    // The second mean takes in the next ring of patches, which evens out the noise.
    let by_point = mean_at_points(surface, &by_patch);
    let mean_of_corners =
        |patch: &Patch| patch.corners.iter().map(|&point| by_point[point as usize]).sum::<Vec2>() / 3.0;
    let smooth = mean_at_points(surface, &surface.patches.iter().map(mean_of_corners).collect::<Vec<_>>());
    cache::write(key, &smooth)
}

/// A buried patch counts for little, or its darkness would creep out from under what hides it.
fn mean_at_points(surface: &Surface, by_patch: &[Vec2]) -> Vec<Vec2> {
    let mut sums = vec![Vec3::ZERO; surface.points.len()];
    for (patch, light) in surface.patches.iter().zip(by_patch) {
        let weight = patch.area / surface.spacing.powi(2) * (10.0 * light.x).clamp(0.02, 1.0);
        patch.corners.iter().for_each(|&point| sums[point as usize] += light.extend(1.0) * weight);
    }
    sums.into_iter().map(|sum| if sum.z > 0.0 { sum.truncate() / sum.z } else { Vec2::ONE }).collect()
}

/// The triangles that stop light: those of the shown parts, but for veils and the clear stretches of cut-outs.
fn blockers(character: &Character) -> Vec<Triangle> {
    let model = &character.model;
    let mut blockers = Vec::new();
    for (part, dressing) in model.parts.iter().zip(&character.parts) {
        if matches!(dressing.role, Role::Hidden | Role::Overlay) {
            continue;
        }
        let is_solid = dressing.alpha == AlphaMode::Opaque;
        let base = dressing.maps.get(&Slot::BaseColor).filter(|_| !is_solid).map(|map| map.image.pixels());
        for triangle in model.triangles_of(part) {
            let middle = triangle.iter().map(|&index| model.vertices[index as usize].uv).sum::<Vec2>() / 3.0;
            let alpha = part.material.base_color.w * base.as_ref().map_or(1.0, |image| texel(image, middle).w);
            let corners = mesh::corners(&model.vertices, triangle);
            if (is_solid || alpha >= 0.5) && mesh::area_normal(corners).length_squared().is_normal() {
                let [v0, v1, v2] = corners.map(Into::into);
                blockers.push(Triangle { v0, v1, v2 });
            }
        }
    }
    blockers
}

fn content_hash(blockers: &[Triangle], surface: &Surface) -> u64 {
    let mut hasher = twox_hash::XxHash64::with_seed(METHOD);
    for triangle in blockers {
        hasher.write(bytemuck::bytes_of(&[triangle.v0, triangle.v1, triangle.v2].map(Vec3::from)));
    }
    for point in &surface.points {
        hasher.write(bytemuck::bytes_of(&[point.position, point.normal]));
    }
    for patch in &surface.patches {
        hasher.write(bytemuck::bytes_of(&patch.corners));
        hasher.write_u8(patch.is_two_sided.into());
    }
    hasher.finish()
}

struct Tracer<'a> {
    surface: &'a Surface,
    bvh: Bvh2,
    /// In the tree's own order.
    triangles: Vec<Triangle>,
    rays: usize,
}

impl<'a> Tracer<'a> {
    fn new(blockers: &[Triangle], surface: &'a Surface) -> Self {
        let mut bvh = Bvh2::default();
        if !blockers.is_empty() {
            bvh = build_bvh2_from_tris(blockers, BvhBuildParams::medium_build(), &mut Duration::default());
        }
        let triangles = bvh.primitive_indices.iter().map(|&index| blockers[index as usize]).collect();
        let rays = (MOST_RAYS / surface.patches.len().max(1)).clamp(2, MOST_RAYS_A_PATCH);
        Self { surface, bvh, triangles, rays }
    }

    fn patch(&self, index: usize, patch: &Patch) -> Vec2 {
        let corners = self.surface.corners(patch);
        let positions = corners.map(|corner| corner.position);
        let shading_normal = corners.iter().map(|corner| corner.normal).sum::<Vec3>().normalize_or(Vec3::Y);
        // Rays leave by the true face, since edited normals may point into the surface.
        let normal = mesh::area_normal(positions).normalize_or(shading_normal);
        let middle = positions.iter().sum::<Vec3>() / 3.0;
        let front = self.side(index, middle, normal);
        if patch.is_two_sided && front.x < 0.15 {
            // It may be the back that is meant to be seen.
            let back = self.side(index, middle, -normal);
            return if back.x > front.x + 0.3 { back } else { front };
        }
        front
    }

    fn side(&self, index: usize, middle: Vec3, normal: Vec3) -> Vec2 {
        const GOLDEN_TURN: f32 = 0.381_966;
        // Lifting the rays clears layers that lie on one another, such as a lining or a print.
        let origin = middle + normal * 0.08 * self.surface.spacing;
        let (across, along) = normal.any_orthonormal_pair();
        let shift =
            Vec2::new((index as f64 * 0.754_877_666).fract() as f32, (index as f64 * 0.569_840_291).fract() as f32);
        let (mut open, mut total) = (Vec2::ZERO, Vec2::ZERO);
        for ray in 0..self.rays {
            // Points spread evenly over a disc, lifted to the hemisphere, are spread by the cosine.
            let square = (ray as f32 + shift.x) / self.rays as f32;
            let disc = Vec2::from_angle(TAU * (ray as f32 * GOLDEN_TURN + shift.y)) * square.sqrt();
            let direction = across * disc.x + along * disc.y + normal * (1.0 - square).max(0.0).sqrt();
            let weights = Vec2::new(1.0, (direction.y + 0.25).max(0.05));
            total += weights;
            let ray = Ray::new_inf(origin.into(), direction.into());
            if self.bvh.ray_traverse_miss(ray, |ray, triangle| self.triangles[triangle].intersect(ray)) {
                open += weights;
            }
        }
        open / total
    }
}
