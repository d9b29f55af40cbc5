//! A round brush on the model, which paints a part's `paint` map through its UVs.

use std::collections::HashSet;

use glam::{Vec2, Vec3};
use image::{Rgba, RgbaImage};

use super::{Model, Part};

pub const UNPAINTED: [u8; 4] = [128, 255, 255, 255];
const SIDE: u32 = 512;
/// Paint goes this many texels past a triangle's edge, so that a seam does not show.
const BLEED: f32 = 1.5;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Ink {
    #[default]
    Shade,
    Light,
    NoHighlight,
    ThinOutline,
    Erase,
}

/// One move of the brush: a ball swept along a line, in the space that the vertices' places are in.
#[derive(Clone, Copy)]
pub struct Dab {
    pub from: Vec3,
    pub center: Vec3,
    pub radius: f32,
    /// From 0 to 1.
    pub strength: f32,
}

/// One stroke on one part. Going over a place again within the stroke does not build up.
pub struct Stroke {
    before: RgbaImage,
    /// For each texel, how far it is taken toward the ink.
    coverage: Vec<f32>,
    /// The triangles that the brush has come near, counted within the part.
    touched: HashSet<usize>,
}

impl Dab {
    fn distance(&self, place: Vec3) -> f32 {
        let line = self.center - self.from;
        let share = ((place - self.from).dot(line) / line.length_squared().max(1e-12)).clamp(0.0, 1.0);
        place.distance(self.from + share * line)
    }
}

impl Ink {
    /// What each channel is taken toward, where it is changed.
    fn targets(self) -> [Option<u8>; 3] {
        match self {
            Self::Shade => [Some(1), None, None],
            Self::Light => [Some(255), None, None],
            Self::NoHighlight => [None, Some(0), None],
            Self::ThinOutline => [None, None, Some(0)],
            Self::Erase => [0, 1, 2].map(|channel| Some(UNPAINTED[channel])),
        }
    }
}

impl Stroke {
    /// `before` is the part's map so far.
    pub fn new(before: Option<RgbaImage>) -> Self {
        let before = before.unwrap_or_else(|| RgbaImage::from_pixel(SIDE, SIDE, Rgba(UNPAINTED)));
        Self { coverage: vec![0.0; before.len() / 4], before, touched: HashSet::new() }
    }

    /// Returns whether anything changed.
    pub fn dab(&mut self, model: &Model, part: &Part, places: &[Vec3], dab: Dab) -> bool {
        let size = glam::UVec2::from(self.before.dimensions());
        let mut has_changed = false;
        for (index, triangle) in model.triangles_of(part).iter().enumerate() {
            let corners = triangle.map(|vertex| places[vertex as usize]);
            let (low, high) = (corners[0].min(corners[1]).min(corners[2]), corners[0].max(corners[1]).max(corners[2]));
            if dab.center.clamp(low, high).distance(dab.center) > dab.radius + dab.center.distance(dab.from) {
                continue;
            }
            self.touched.insert(index);
            let uvs = triangle.map(|vertex| model.vertices[vertex as usize].uv * size.as_vec2());
            for_each_texel(uvs, size.as_vec2(), |texel, shares| {
                let place = corners[0] * shares.x + corners[1] * shares.y + corners[2] * shares.z;
                let inward = (2.0 * (1.0 - dab.distance(place) / dab.radius)).clamp(0.0, 1.0);
                let texel = texel.rem_euclid(size.as_ivec2()).as_uvec2();
                let known = &mut self.coverage[(texel.y * size.x + texel.x) as usize];
                let amount = dab.strength * inward * inward * (3.0 - 2.0 * inward);
                has_changed |= amount > *known;
                *known = known.max(amount);
            });
        }
        has_changed
    }

    /// Whether the paint also shows far from the brush, on triangles that have the same UVs.
    pub fn shows_elsewhere(&self, model: &Model, part: &Part) -> bool {
        let size = glam::UVec2::from(self.before.dimensions());
        let others = model.triangles_of(part).iter().enumerate().filter(|(index, _)| !self.touched.contains(index));
        let mut middles = others
            .map(|(_, triangle)| triangle.iter().map(|&vertex| model.vertices[vertex as usize].uv).sum::<Vec2>() / 3.0);
        middles.any(|uv| {
            let texel = (uv * size.as_vec2()).floor().as_ivec2().rem_euclid(size.as_ivec2()).as_uvec2();
            self.coverage[(texel.y * size.x + texel.x) as usize] > 0.5
        })
    }

    /// None if nothing is left painted.
    pub fn picture(&self, ink: Ink) -> Option<RgbaImage> {
        let mut picture = self.before.clone();
        for (texel, coverage) in picture.pixels_mut().zip(&self.coverage).filter(|(_, coverage)| **coverage > 0.0) {
            for (channel, target) in texel.0.iter_mut().zip(ink.targets()) {
                let own = f32::from(*channel);
                *channel = target.map_or(own, |target| own + (f32::from(target) - own) * coverage).round() as u8;
            }
        }
        picture.pixels().any(|texel| texel.0 != UNPAINTED).then_some(picture)
    }
}

/// Visits the texels in and just round a triangle, each with how much of each corner it is.
fn for_each_texel([a, b, c]: [Vec2; 3], size: Vec2, mut visit: impl FnMut(glam::IVec2, Vec3)) {
    let (low, high, area) = (a.min(b).min(c) - BLEED, a.max(b).max(c) + BLEED, (b - a).perp_dot(c - a));
    // A triangle that spans the map several times over tiles a pattern, and has no place of its own there.
    if area.abs() < 1e-6 || !(high - low).cmplt(2.0 * size).all() || !low.abs().cmplt(Vec2::splat(1e7)).all() {
        return;
    }
    let slack = BLEED * Vec3::new(b.distance(c), c.distance(a), a.distance(b)) / area.abs();
    for y in low.y.floor() as i32..high.y.ceil() as i32 {
        for x in low.x.floor() as i32..high.x.ceil() as i32 {
            let point = Vec2::new(x as f32, y as f32) + 0.5;
            let shares =
                Vec3::from([(b, c), (c, a), (a, b)].map(|(from, to)| (to - from).perp_dot(point - from))) / area;
            if shares.cmpge(-slack).all() {
                let inside = shares.max(Vec3::ZERO);
                visit(glam::IVec2::new(x, y), inside / inside.element_sum());
            }
        }
    }
}
