//! Finds the quads that a draw's triangles cover in one band, shades them in batches, and writes them.

use glam::{I64Vec2, Vec4};

use super::builder::Input;
use super::draw::ShadedDraw;
use super::operation::Lanes;
use super::program::{BATCH, Registers};
use super::target::{BAND_ROWS, Band, Coverage, Fragment, mask_of};
use super::triangles::{Corner, SUBPIXELS, Triangle};

/// Where a device takes a pixel's samples, from its middle.
pub const FOUR_SAMPLES: &[[f32; 2]] = &[[-0.125, -0.375], [0.375, -0.125], [-0.375, 0.125], [0.125, 0.375]];
pub const ONE_SAMPLE: &[[f32; 2]] = &[[0.0, 0.0]];

/// The middles of a quad's pixels.
const PIXEL_X: Vec4 = Vec4::new(0.5, 1.5, 0.5, 1.5);
const PIXEL_Y: Vec4 = Vec4::new(0.5, 0.5, 1.5, 1.5);

/// A linear function that is zero along a triangle's edge and positive inside.
struct Edge {
    start: I64Vec2,
    along: I64Vec2,
    /// What it adds to its value at a quad's corner, at the pixels' middles and at each of their samples.
    at_middles: Vec4,
    at_samples: [Vec4; 4],
    /// A sample on the edge itself belongs to only one of the two triangles that share it.
    least_inside: Vec4,
}

/// A quad that waits to be shaded.
struct Quad<'a> {
    triangle: &'a Triangle,
    pixel: [u32; 2],
    fragment: Fragment,
    /// Each vertex's share, at the pixels' middles and at a covered point of each.
    weights: [Vec4; 3],
    centroid_weights: [Vec4; 3],
    depth: Vec4,
    inverse_w: Vec4,
}

impl Edge {
    #[inline]
    fn new(start: I64Vec2, end: I64Vec2, samples: &[[f32; 2]]) -> Self {
        let along = end - start;
        let (per_x, per_y) = ((-along.y * SUBPIXELS) as f32, (along.x * SUBPIXELS) as f32);
        let at_middles = per_x * PIXEL_X + per_y * PIXEL_Y;
        let mut at_samples = [at_middles; 4];
        for (value, [x, y]) in at_samples.iter_mut().zip(samples) {
            *value += per_x * x + per_y * y;
        }
        let is_top_or_left = along.y < 0 || (along.y == 0 && along.x > 0);
        let least_inside = Vec4::splat(if is_top_or_left { 0.0 } else { f32::MIN_POSITIVE });
        Self { start, along, at_middles, at_samples, least_inside }
    }

    #[inline]
    fn at(&self, x: u32, y: u32) -> f32 {
        self.along.perp_dot(I64Vec2::new(x.into(), y.into()) * SUBPIXELS - self.start) as f32
    }
}

pub struct Rasterizer<'a> {
    draw: &'a ShadedDraw<'a>,
    samples: &'static [[f32; 2]],
    width: u32,
    band: &'a mut Band,
    registers: &'a mut Registers,
    waiting: Vec<Quad<'a>>,
}

impl<'a> Rasterizer<'a> {
    pub fn draw(
        draw: &'a ShadedDraw,
        samples: &'static [[f32; 2]],
        width: u32,
        band: &'a mut Band,
        registers: &'a mut Registers,
    ) {
        let triangles = &draw.triangles.by_band[(band.top / BAND_ROWS) as usize];
        let mut rasterizer = Self { draw, samples, width, band, registers, waiting: Vec::new() };
        for triangle in triangles {
            if let Some(corners) = draw.triangles.corners_of(triangle.vertices) {
                rasterizer.cover(triangle, corners);
            }
        }
        rasterizer.shade_waiting();
    }

    fn cover(&mut self, triangle: &'a Triangle, [a, b, c]: [Corner; 3]) {
        let edge = |from: Corner, to: Corner| Edge::new(from.place, to.place, self.samples);
        let edges = [edge(b, c), edge(c, a), edge(a, b)];
        let inverse_area = 1.0 / (b.place - a.place).perp_dot(c.place - a.place) as f32;
        let (to_b, to_c) = ((b.depth - a.depth) * inverse_area, (c.depth - a.depth) * inverse_area);
        let depth_at = |[_, from_b, from_c]: [Vec4; 3]| a.depth + from_b * to_b + from_c * to_c;
        let by_distance =
            |[from_a, from_b, from_c]: [Vec4; 3]| [from_a * a.inverse_w, from_b * b.inverse_w, from_c * c.inverse_w];

        let band_start = I64Vec2::new(0, self.band.top.into());
        let band_end = I64Vec2::new(i64::from(self.width) - 1, i64::from(self.band.top + BAND_ROWS) - 1);
        let low = (a.place.min(b.place).min(c.place) / SUBPIXELS).clamp(band_start, band_end).as_uvec2() & !1;
        let high = (a.place.max(b.place).max(c.place) / SUBPIXELS).clamp(band_start, band_end).as_uvec2();
        for y in (low.y..high.y + 1).step_by(2) {
            for x in (low.x..high.x + 1).step_by(2) {
                let corner = [edges[0].at(x, y), edges[1].at(x, y), edges[2].at(x, y)];
                let at_sample = |sample: usize| {
                    let value = |edge: usize| corner[edge] + edges[edge].at_samples[sample];
                    [value(0), value(1), value(2)]
                };
                let mut coverage: Coverage = [0; 4];
                for (sample, covered) in coverage.iter_mut().enumerate().take(self.samples.len()) {
                    let values = at_sample(sample);
                    let is_inside = |edge: usize| values[edge].cmpge(edges[edge].least_inside);
                    *covered = (is_inside(0) & is_inside(1) & is_inside(2)).bitmask();
                }
                if coverage == [0; 4] {
                    continue;
                }
                let depth = |sample| depth_at(at_sample(sample));
                let fragment = Fragment {
                    quad: self.band.quad_at(x, y),
                    coverage,
                    depth: [depth(0), depth(1), depth(2), depth(3)],
                };
                if self.band.hides(self.draw.state, &fragment) {
                    continue;
                }
                let at_middle = |edge: usize| corner[edge] + edges[edge].at_middles;
                let middle = [at_middle(0), at_middle(1), at_middle(2)];
                let (weights, total) = normalized(by_distance(middle));
                let centroid_weights = match centroid(middle, &coverage[..self.samples.len()], at_sample) {
                    Some(centroid) => normalized(by_distance(centroid)).0,
                    None => weights,
                };
                self.waiting.push(Quad {
                    triangle,
                    pixel: [x, y],
                    fragment,
                    weights,
                    centroid_weights,
                    depth: depth_at(middle),
                    inverse_w: total * inverse_area,
                });
                if self.waiting.len() == BATCH {
                    self.shade_waiting();
                }
            }
        }
    }

    fn shade_waiting(&mut self) {
        if self.waiting.is_empty() {
            return;
        }
        let (draw, waiting) = (self.draw, &self.waiting);
        draw.fragment
            .run(self.registers, waiting.len(), draw.textures, |input, lanes| fill(draw, waiting, input, lanes));
        for (index, quad) in self.waiting.iter_mut().enumerate() {
            let output = |output| draw.fragment.output(self.registers, output, index);
            let kept = output(4).cmpeq(Vec4::ZERO).bitmask();
            quad.fragment.coverage.iter_mut().for_each(|covered| *covered &= kept);
            self.band.write(draw.state, draw.blend, &quad.fragment, &[output(0), output(1), output(2), output(3)]);
        }
        self.waiting.clear();
    }
}

/// Also returns what they added up to.
#[inline]
fn normalized([a, b, c]: [Vec4; 3]) -> ([Vec4; 3], Vec4) {
    let total = a + b + c;
    let scale = total.recip();
    ([a * scale, b * scale, c * scale], total)
}

/// The edges' values with each partly covered pixel moved to its first covered sample. None if no pixel is.
#[inline]
fn centroid(middle: [Vec4; 3], coverage: &[u32], at_sample: impl Fn(usize) -> [Vec4; 3]) -> Option<[Vec4; 3]> {
    let whole = coverage.iter().fold(0b1111, |whole, covered| whole & covered);
    if coverage.iter().all(|covered| *covered == whole) {
        return None;
    }
    let mut values = middle;
    for (sample, covered) in coverage.iter().enumerate().rev() {
        let is_moved = mask_of(covered & !whole);
        for (value, moved) in values.iter_mut().zip(at_sample(sample)) {
            *value = Vec4::select(is_moved, moved, *value);
        }
    }
    Some(values)
}

fn fill(draw: &ShadedDraw, quads: &[Quad], input: Input, lanes: Lanes) {
    let varying = draw.varyings.iter().position(|varying| *varying == input).unwrap_or_default();
    for (lane, quad) in lanes.iter().zip(quads) {
        lane.set(match input {
            Input::Location { is_centroid, .. } => {
                let weights = if is_centroid { &quad.centroid_weights } else { &quad.weights };
                let value = |corner: usize| draw.triangles.vertices.varying(quad.triangle.vertices[corner], varying);
                // In this form a value that all three vertices share comes out exactly.
                value(0) + weights[1] * (value(1) - value(0)) + weights[2] * (value(2) - value(0))
            }
            Input::Position { component: 0 } => quad.pixel[0] as f32 + PIXEL_X,
            Input::Position { component: 1 } => quad.pixel[1] as f32 + PIXEL_Y,
            Input::Position { component: 2 } => quad.depth,
            Input::Position { .. } => quad.inverse_w,
            Input::FrontFacing => Vec4::splat(quad.triangle.is_front.into()),
            Input::VertexIndex => Vec4::ZERO,
        });
    }
}
