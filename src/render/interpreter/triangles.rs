//! Clips a draw's triangles, culls them, and sorts them into the bands that they touch.

use glam::{I64Vec2, Vec2, Vec4, Vec4Swizzles};

use super::target::BAND_ROWS;
use crate::compile::pass::Cull;

/// Corners snap to this many steps a pixel, as on a device, so that neighbours share their edges exactly.
pub const SUBPIXELS: i64 = 256;

/// The near and far planes, and four far outside the picture that keep the snapped corners small.
const PLANES: [Vec4; 6] = [
    Vec4::new(0.0, 0.0, 1.0, 0.0),
    Vec4::new(0.0, 0.0, -1.0, 1.0),
    Vec4::new(1.0, 0.0, 0.0, 16.0),
    Vec4::new(-1.0, 0.0, 0.0, 16.0),
    Vec4::new(0.0, 1.0, 0.0, 16.0),
    Vec4::new(0.0, -1.0, 0.0, 16.0),
];

/// What a vertex shader gave: for each vertex its place in clip space, and then its varyings.
pub struct ShadedVertices {
    pub stride: usize,
    pub floats: Vec<f32>,
}

/// A vertex's place in the picture.
#[derive(Clone, Copy)]
pub struct Corner {
    /// In subpixels, from the top left.
    pub place: I64Vec2,
    pub depth: f32,
    pub inverse_w: f32,
}

/// Its vertices run clockwise in the picture.
pub struct Triangle {
    pub vertices: [u32; 3],
    pub is_front: bool,
}

pub struct Triangles {
    pub vertices: ShadedVertices,
    /// None for a vertex that lies outside a plane.
    pub corners: Vec<Option<Corner>>,
    pub by_band: Vec<Vec<Triangle>>,
    size: [u32; 2],
    cull: Cull,
}

impl ShadedVertices {
    fn position(&self, vertex: u32) -> Vec4 {
        Vec4::from_slice(&self.floats[vertex as usize * self.stride..])
    }

    #[inline]
    pub fn varying(&self, vertex: u32, varying: usize) -> f32 {
        self.floats[vertex as usize * self.stride + 4 + varying]
    }

    fn add_between(&mut self, from: u32, to: u32, share: f32) -> u32 {
        for index in 0..self.stride {
            let [from, to] = [from, to].map(|vertex| self.floats[vertex as usize * self.stride + index]);
            self.floats.push(from + share * (to - from));
        }
        (self.floats.len() / self.stride - 1) as u32
    }
}

fn corner(position: Vec4, [width, height]: [u32; 2]) -> Corner {
    let inverse_w = 1.0 / position.w;
    let place = (position.xy() * inverse_w * Vec2::new(0.5, -0.5) + 0.5) * Vec2::new(width as f32, height as f32);
    // Rounding can leave a clipped vertex anywhere, if it is very close to the eye.
    let place = (place * SUBPIXELS as f32).round().clamp(Vec2::splat(-1e8), Vec2::splat(1e8));
    Corner { place: place.as_i64vec2(), depth: position.z * inverse_w, inverse_w }
}

impl Triangles {
    pub fn new(vertices: ShadedVertices, triangles: &[[u32; 3]], size: [u32; 2], cull: Cull) -> Self {
        let mut corners = Vec::with_capacity(vertices.floats.len() / vertices.stride);
        for vertex in vertices.floats.chunks_exact(vertices.stride) {
            let position = Vec4::from_slice(vertex);
            let is_inside = PLANES.iter().all(|plane| plane.dot(position) >= 0.0);
            corners.push(if is_inside { Some(corner(position, size)) } else { None });
        }
        let by_band = (0..size[1].div_ceil(BAND_ROWS)).map(|_| Vec::new()).collect();
        let mut sorted = Self { vertices, corners, by_band, size, cull };
        for &triangle in triangles {
            match sorted.corners_of(triangle) {
                Some(corners) => sorted.add(triangle, corners),
                None => sorted.add_clipped(triangle),
            }
        }
        sorted
    }

    #[inline]
    pub fn corners_of(&self, [a, b, c]: [u32; 3]) -> Option<[Corner; 3]> {
        Some([self.corners[a as usize]?, self.corners[b as usize]?, self.corners[c as usize]?])
    }

    fn add(&mut self, [first, second, third]: [u32; 3], [a, b, c]: [Corner; 3]) {
        let area = (b.place - a.place).perp_dot(c.place - a.place);
        // Fronts run anticlockwise, and y runs down here.
        let is_front = area < 0;
        let is_culled = match self.cull {
            Cull::Back => !is_front,
            Cull::Front => is_front,
            Cull::Auto | Cull::None => false,
        };
        let low = a.place.min(b.place).min(c.place).max(I64Vec2::ZERO) / SUBPIXELS;
        let high = a.place.max(b.place).max(c.place);
        let high = I64Vec2::new(high.x.div_euclid(SUBPIXELS), high.y.div_euclid(SUBPIXELS))
            .min(I64Vec2::new(i64::from(self.size[0]) - 1, i64::from(self.size[1]) - 1));
        if area == 0 || is_culled || low.cmpgt(high).any() {
            return;
        }
        let vertices = if is_front { [first, third, second] } else { [first, second, third] };
        for band in low.y as u32 / BAND_ROWS..=high.y as u32 / BAND_ROWS {
            self.by_band[band as usize].push(Triangle { vertices, is_front });
        }
    }

    /// Cuts the triangle by one plane after another, and adds what is left as a fan.
    fn add_clipped(&mut self, triangle: [u32; 3]) {
        if triangle.iter().any(|vertex| !self.vertices.position(*vertex).is_finite()) {
            return;
        }
        let mut polygon = triangle.to_vec();
        for plane in PLANES {
            let mut kept = Vec::new();
            for (index, &from) in polygon.iter().enumerate() {
                let to = polygon[(index + 1) % polygon.len()];
                let height = |vertex| plane.dot(self.vertices.position(vertex));
                if height(from) >= 0.0 {
                    kept.push(from);
                }
                if (height(from) >= 0.0) != (height(to) >= 0.0) {
                    // Always from the inside, so that both triangles of an edge cut it at the same point.
                    let (inside, outside) = if height(from) >= 0.0 { (from, to) } else { (to, from) };
                    let share = height(inside) / (height(inside) - height(outside));
                    let cut = self.vertices.add_between(inside, outside, share);
                    self.corners.push(Some(corner(self.vertices.position(cut), self.size)));
                    kept.push(cut);
                }
            }
            polygon = kept;
        }
        for index in 2..polygon.len() {
            let triangle = [polygon[0], polygon[index - 1], polygon[index]];
            if let Some(corners) = self.corners_of(triangle) {
                self.add(triangle, corners);
            }
        }
    }
}
