//! Where the hair's highlight lies, and normals that shade the hair as one mass and not strand by strand.

use std::f32::consts::PI;

use glam::{IVec3, Vec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::reading::{Reading, smoothstep};
use super::surface::Surface;
use crate::character::{Character, HeadFrame};

/// How far normals are blurred, in head radii.
const BLUR: f32 = 0.4;
/// Some of a strand's own roundness is kept, so that the shade's edge still follows the strands.
const SMOOTH_SHARE: f32 = 0.7;

pub fn place_on_head(reading: &mut Reading, position: Vec3, head: &HeadFrame) {
    let offset = (position - head.center) / head.radius;
    let outward = offset.normalize_or(Vec3::Y);
    reading.crown = smoothstep(2.0, 1.7, offset.length()) * smoothstep(0.15, 0.35, reading.openness);
    reading.elevation = outward.y.clamp(0.0, 1.0);
    reading.azimuth = outward.x.abs().atan2(outward.z) / PI;
}

/// The hair in one cell of a grid that faces about one way.
#[derive(Clone, Copy, Default)]
struct Clump {
    position: Vec3,
    normal: Vec3,
    weight: f32,
}

/// One normal for each of the model's vertices.
pub fn smoothed_normals(character: &Character, surface: &Surface, readings: &[Reading]) -> Vec<Vec3> {
    let reach = BLUR * character.head.radius;
    let cell_of = |position: Vec3| (position / reach).floor().as_ivec3().clamp(IVec3::splat(-9999), IVec3::splat(9999));
    let mut cells: FxHashMap<IVec3, [Clump; 6]> = FxHashMap::default();
    for patch in &surface.patches {
        let point = surface.points[patch.corners[0] as usize];
        if point.is_hair {
            // What is seen from outside gives the mass its shape.
            let weight = patch.area * readings[patch.corners[0] as usize].openness.powi(2);
            let axis = point.normal.abs().max_position();
            let clump = &mut cells.entry(cell_of(point.position)).or_default()
                [2 * axis + usize::from(point.normal[axis] < 0.0)];
            clump.position += point.position * weight;
            clump.normal += point.normal * weight;
            clump.weight += weight;
        }
    }
    let smoothed = |position: Vec3, normal: Vec3| {
        let mut sum = Vec3::ZERO;
        for neighbour in 0..27 {
            let step = IVec3::new(neighbour % 3, neighbour / 3 % 3, neighbour / 9) - 1;
            let clumps = cells.get(&(cell_of(position) + step)).into_iter().flatten();
            for clump in clumps.filter(|clump| clump.weight > 0.0) {
                let nearness = smoothstep(1.3 * reach, 0.0, position.distance(clump.position / clump.weight));
                // The far side of a thin lock faces the other way, and would cancel this one.
                let likeness = smoothstep(-0.7, 0.1, clump.normal.normalize_or_zero().dot(normal));
                sum += clump.normal * nearness * likeness;
            }
        }
        normal.lerp(sum.normalize_or(normal), SMOOTH_SHARE).normalize_or(normal)
    };
    let vertices = character.model.vertices.par_iter().zip(&surface.point_of_vertex);
    let normals = vertices.map(|(vertex, point)| match point {
        Some(point) if surface.points[*point as usize].is_hair => smoothed(vertex.position, vertex.normal),
        _ => vertex.normal,
    });
    normals.collect()
}
