//! A face SDF from the mesh alone.
//!
//! The head is smoothed down to its outline seen from the front, and each row of that is shaded as a
//! cylinder, so lips and eye sockets leave no islands. A small triangle beside the nose goes dark early.
//! The result depends only on a point's place as seen from the front. The preview reads it that way,
//! which is why it needs no particular UVs; `bake` lays it out in the face's own.

use std::f32::consts::PI;

use glam::{Vec2, Vec3, Vec3Swizzles};
use image::{ImageBuffer, Luma};
use rayon::prelude::*;

use super::face_masks::Grey16;
use super::head::{face_parts, face_points};
use super::{Bounds, HeadFrame, Model};
use crate::document::Role;

const ROWS: usize = 48;
/// The front projection spans this many head radii; the prelude's `load_geometry` agrees.
const SPAN: f32 = 3.0;

pub struct FaceShape {
    head: HeadFrame,
    /// Half the face's width in head radii, from the bottom of the projection to its top.
    half_widths: [f32; ROWS],
    /// The height of the nose's tip, in head radii from the centre.
    nose: Option<f32>,
}

impl FaceShape {
    pub fn measure(model: &Model, roles: &[Role], head: HeadFrame) -> Self {
        let points: Vec<Vec3> =
            face_points(model, roles).into_iter().map(|point| (point - head.center) / head.radius).collect();
        let height_of = |row: usize| ((row as f32 + 0.5) / ROWS as f32 - 0.5) * SPAN;
        let Some(bounds) = Bounds::of(points.iter().copied()) else {
            let half_widths = std::array::from_fn(|row| (1.0 - height_of(row).powi(2)).max(0.1).sqrt());
            return Self { head, half_widths, nose: None };
        };
        // Only the front counts, which leaves out the ears.
        let front = || points.iter().filter(|point| point.z > bounds.max.z - 0.75);
        let widest = front().map(|point| point.x.abs()).fold(0.05, f32::max);
        // Above the cheeks the face keeps its width: the shadow must not close over the forehead.
        let width_below = |height: f32| {
            front().filter(|point| point.y <= height + 0.1).map(|point| point.x.abs()).fold(0.45 * widest, f32::max)
        };
        let rough: [f32; ROWS] = std::array::from_fn(|row| width_below(height_of(row)));
        let half_widths = (0..12).fold(rough, |rows, _| {
            std::array::from_fn(|row| (rows[row.saturating_sub(1)] + rows[row] + rows[(row + 1).min(ROWS - 1)]) / 3.0)
        });
        let on_profile =
            points.iter().filter(|point| point.x.abs() < 0.1 && (0.25..1.0).contains(&(point.y - bounds.min.y)));
        Self { head, half_widths, nose: on_profile.max_by(|a, b| a.z.total_cmp(&b.z)).map(|tip| tip.y) }
    }

    /// How far round toward +X the light goes before this point is shaded: 0 in front, 1 behind.
    /// `place` is in head radii from the head's centre.
    fn threshold(&self, place: Vec2) -> f32 {
        let row = ((place.y / SPAN + 0.5) * ROWS as f32 - 0.5).clamp(0.0, ROWS as f32 - 1.001);
        let (below, share) = (row as usize, row.fract());
        let across = (place.x / (self.half_widths[below] * (1.0 - share) + self.half_widths[below + 1] * share))
            .clamp(-1.0, 1.0);
        // Between a cylinder and a straight sweep, which keeps the edge moving evenly.
        let smooth = 0.5 + 0.42 * (across.asin() / PI + across / 2.0);
        let Some(nose) = self.nose else { return smooth };
        let (out, up) = (-place.x, place.y - nose);
        let edges = [out / 0.012, 1.0 - out / 0.085 - up / 0.2, 1.0 - out / 0.085 + up / 0.075];
        let inside = edges.into_iter().fold(1.0, f32::min).max(0.0);
        smooth.min(smooth + (0.17 - smooth) * inside.sqrt())
    }

    /// The map as seen from the front of the head.
    pub fn projected(&self, size: u32) -> Grey16 {
        let mut map = Grey16::new(size, size);
        map.par_chunks_mut(size as usize).enumerate().for_each(|(y, row)| {
            for (x, texel) in row.iter_mut().enumerate() {
                let uv = (Vec2::new(x as f32, y as f32) + 0.5) / size as f32;
                *texel = grey(self.threshold((uv - 0.5) * Vec2::new(SPAN, -SPAN)))[0];
            }
        });
        map
    }

    /// The map in the face's own UVs, or None for a model without a face.
    pub fn bake(&self, model: &Model, roles: &[Role], size: u32) -> Option<Grey16> {
        let side = size as usize;
        // Where islands overlap, the point nearest the front wins.
        let mut texels: Vec<Option<Vec3>> = vec![None; side * side];
        for triangle in face_parts(model, roles).flat_map(|part| model.triangles_of(part)) {
            let corners = triangle.map(|index| &model.vertices[index as usize]);
            let tile = (corners.iter().map(|vertex| vertex.uv).sum::<Vec2>() / 3.0).floor();
            let [a, b, c] = corners.map(|vertex| (vertex.uv - tile) * size as f32);
            let (low, high) =
                (a.min(b).min(c).floor().as_uvec2(), a.max(b).max(c).ceil().as_uvec2().min(glam::UVec2::splat(size)));
            let area = (b - a).perp_dot(c - a);
            for (x, y) in (low.y..high.y).flat_map(|y| (low.x..high.x).map(move |x| (x, y))).filter(|_| area != 0.0) {
                let texel = Vec2::new(x as f32, y as f32) + 0.5;
                let shares = [(b, c), (c, a), (a, b)].map(|(from, to)| (to - from).perp_dot(texel - from) / area);
                let point: Vec3 = corners.iter().zip(shares).map(|(vertex, share)| vertex.position * share).sum();
                let kept = &mut texels[y as usize * side + x as usize];
                if shares.iter().all(|share| *share >= -1e-4) && kept.is_none_or(|kept| point.z > kept.z) {
                    *kept = Some(point);
                }
            }
        }
        // Each empty texel takes its nearest island's value, so that filtering and mips find no seam.
        let mut queue: std::collections::VecDeque<usize> =
            (0..texels.len()).filter(|&index| texels[index].is_some()).collect();
        queue.front()?;
        while let Some(index) = queue.pop_front() {
            let (x, y) = (index % side, index / side);
            for (x, y) in [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)] {
                if x < side && y < side && texels[y * side + x].is_none() {
                    texels[y * side + x] = texels[index];
                    queue.push_back(y * side + x);
                }
            }
        }
        let value = |x: u32, y: u32| {
            texels[y as usize * side + x as usize]
                .map_or(0.5, |point| self.threshold(((point - self.head.center) / self.head.radius).xy()))
        };
        Some(ImageBuffer::from_fn(size, size, |x, y| grey(value(x, y))))
    }
}

fn grey(value: f32) -> Luma<u16> {
    Luma([(value * 65535.0 + 0.5) as u16])
}
