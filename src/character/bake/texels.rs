//! Draws the surface's readings into one set's UV layout, and gives each texel its substance.

use std::collections::VecDeque;

use glam::{IVec2, UVec2, Vec2, Vec3, Vec4};

use super::reading::Reading;
use super::substance::{Classifier, Substance};
use super::surface::{Patch, Surface};
use crate::character::Character;
use crate::character::setup::map_content::texel;
use crate::library::{Slot, Wrap};
use crate::util::color;

/// How many texels beyond an island's edge repeat it, so that filtering and mips find nothing else there.
const PADDING: u8 = 8;
/// When more of the visible surface than this reads another place's values, the vertices hold them instead.
const MOST_MISREAD: f32 = 0.06;
/// UVs that cover the image more often than this are tiled, and drawing all of them would only take time.
const MOST_LAYERS: usize = 12;

#[derive(Clone, Copy)]
pub struct Texel {
    pub substance: Substance,
    /// These four are those of `Reading`, as bytes.
    pub openness: u8,
    pub occlusion: u8,
    pub shade_bias: u8,
    pub highlight: u8,
}

pub struct Texels {
    pub size: [u32; 2],
    pub texels: Vec<Texel>,
    /// Whether the shade and the highlight are left to the vertex colours.
    pub is_in_vertices: bool,
    /// The mean linear colour of each substance.
    pub colors: [Vec3; Substance::ALL.len()],
}

pub struct Canvas<'a> {
    pub character: &'a Character,
    pub surface: &'a Surface,
    pub readings: &'a [Reading],
    pub parts: &'a [usize],
    pub size: [u32; 2],
    pub wrap: [Wrap; 2],
}

/// What has been drawn on one texel. Where several places share it, those that can be seen count most.
#[derive(Clone, Copy, Default)]
struct Drawn {
    sum: Reading,
    weight: f32,
    /// The part of the place that counts most.
    part: u32,
    greatest_weight: f32,
}

impl Drawn {
    fn add(&mut self, reading: Reading, part: usize) {
        let weight = reading.openness + 0.02;
        self.sum = self.sum + reading * weight;
        self.weight += weight;
        if weight > self.greatest_weight {
            self.greatest_weight = weight;
            self.part = part as u32;
        }
    }

    fn mean(&self) -> Reading {
        if self.weight > 0.0 { self.sum * self.weight.recip() } else { Reading::OPEN }
    }
}

impl Canvas<'_> {
    pub fn paint(&self, classifier: &Classifier, can_use_vertices: bool) -> Texels {
        let mut drawn = vec![Drawn { part: self.parts[0] as u32, ..Drawn::default() }; self.texel_count()];
        let mut budget = MOST_LAYERS * drawn.len();
        for (part, patch) in self.patches() {
            self.draw(&mut drawn, part, patch, &mut budget);
        }
        let is_in_vertices = can_use_vertices && self.misread_share(&drawn) > MOST_MISREAD;
        let is_used: Vec<bool> = drawn.iter().map(|texel| texel.weight > 0.0).collect();
        self.pad(&mut drawn);

        let base = self.character.parts[self.parts[0]].maps.get(&Slot::BaseColor).map(|map| map.image.clone());
        let pixels = base.as_ref().map(|image| image.pixels());
        let mut sums = [Vec4::ZERO; Substance::ALL.len()];
        let mut texels = Vec::with_capacity(drawn.len());
        for (index, drawn) in drawn.iter().enumerate() {
            let (part, reading) = (drawn.part as usize, drawn.mean());
            let mut substance = Substance::Cloth;
            if drawn.weight > 0.0 {
                let uv = (self.place_of(index).as_vec2() + 0.5) / UVec2::from(self.size).as_vec2();
                let srgb =
                    classifier.tinted(part, pixels.as_ref().map_or(Vec3::ONE, |image| texel(image, uv).truncate()));
                substance = classifier.classify(part, srgb);
                if is_used[index] {
                    sums[substance as usize] += srgb.extend(1.0) * reading.openness;
                }
            }
            texels.push(Texel::new(substance, if is_in_vertices { Reading::OPEN } else { reading }, reading.openness));
        }
        self.remove_specks(&mut texels);
        let mut colors = sums.map(|sum| if sum.w > 0.0 { sum.truncate() / sum.w } else { Vec3::splat(0.8) });
        // The face and the body must shade alike where they meet, whatever their maps.
        colors[Substance::Skin as usize] = classifier.skin;
        Texels { size: self.size, texels, is_in_vertices, colors: colors.map(|srgb| srgb.map(color::to_linear)) }
    }

    fn texel_count(&self) -> usize {
        (self.size[0] * self.size[1]) as usize
    }

    fn patches(&self) -> impl Iterator<Item = (usize, &Patch)> {
        let of_part = |part: usize| &self.surface.patches[self.surface.patches_of_part[part].clone()];
        self.parts.iter().flat_map(move |&part| of_part(part).iter().map(move |patch| (part, patch)))
    }

    fn place_of(&self, index: usize) -> IVec2 {
        UVec2::new(index as u32 % self.size[0], index as u32 / self.size[0]).as_ivec2()
    }

    fn index_of(&self, place: IVec2) -> usize {
        let [x, y] = [0, 1].map(|axis| {
            let (at, side) = (place[axis], self.size[axis] as i32);
            match self.wrap[axis] {
                Wrap::Repeat => at.rem_euclid(side),
                Wrap::Clamp => at.clamp(0, side - 1),
                Wrap::Mirror => at.rem_euclid(2 * side).min(2 * side - 1 - at.rem_euclid(2 * side)),
            }
        });
        (y * self.size[0] as i32 + x) as usize
    }

    /// In texels.
    fn corners_of(&self, patch: &Patch) -> [Vec2; 3] {
        patch.uvs.map(|uv| uv.max(Vec2::splat(-1e4)).min(Vec2::splat(1e4)) * UVec2::from(self.size).as_vec2())
    }

    /// The texel under a patch's middle, and the reading there.
    fn middle_of(&self, patch: &Patch) -> (usize, Reading) {
        let [a, b, c] = patch.corners.map(|point| self.readings[point as usize]);
        let place = self.corners_of(patch).iter().sum::<Vec2>() / 3.0;
        (self.index_of(place.floor().as_ivec2()), (a + b + c) * (1.0 / 3.0))
    }

    fn draw(&self, drawn: &mut [Drawn], part: usize, patch: &Patch, budget: &mut usize) {
        let [a, b, c] = self.corners_of(patch);
        let readings = patch.corners.map(|point| self.readings[point as usize]);
        let (low, high) = ((a.min(b).min(c) - 0.5).ceil().as_ivec2(), (a.max(b).max(c) - 0.5).floor().as_ivec2());
        let cost = (high - low + 1).max(IVec2::ZERO).as_usizevec2().element_product() / 3;
        let area = (b - a).perp_dot(c - a);
        let mut has_drawn = false;
        if area != 0.0 && cost <= *budget {
            *budget -= cost;
            for y in low.y..=high.y {
                for x in low.x..=high.x {
                    let center = IVec2::new(x, y).as_vec2() + 0.5;
                    let [wb, wc] = [(center - a).perp_dot(c - a) / area, (b - a).perp_dot(center - a) / area];
                    if wb >= 0.0 && wc >= 0.0 && wb + wc <= 1.0 {
                        let reading = readings[0] * (1.0 - wb - wc) + readings[1] * wb + readings[2] * wc;
                        drawn[self.index_of(IVec2::new(x, y))].add(reading, part);
                        has_drawn = true;
                    }
                }
            }
        }
        if !has_drawn {
            let (index, reading) = self.middle_of(patch);
            drawn[index].add(reading, part);
        }
    }

    /// Mirrored halves agree with each other, so they do not count.
    fn misread_share(&self, drawn: &[Drawn]) -> f32 {
        let (mut misread, mut total) = (0.0, f32::MIN_POSITIVE);
        for (_, patch) in self.patches() {
            let (index, own) = self.middle_of(patch);
            let seen = patch.area * own.openness;
            total += seen;
            if drawn[index].weight > 0.0 {
                let read = drawn[index].mean();
                let misses_highlight = own.crown.max(read.crown) > 0.2 && (own.elevation - read.elevation).abs() > 0.06;
                if misses_highlight || (own.exposure - read.exposure).abs() > 0.12 {
                    misread += seen;
                }
            }
        }
        misread / total
    }

    fn pad(&self, drawn: &mut [Drawn]) {
        let mut edge: VecDeque<(usize, u8)> =
            (0..drawn.len()).filter(|&index| drawn[index].weight > 0.0).map(|index| (index, 0)).collect();
        while let Some((index, distance)) = edge.pop_front() {
            for step in [IVec2::X, IVec2::NEG_X, IVec2::Y, IVec2::NEG_Y] {
                let next = self.index_of(self.place_of(index) + step);
                if drawn[next].weight == 0.0 && distance < PADDING {
                    drawn[next] = drawn[index];
                    edge.push_back((next, distance + 1));
                }
            }
        }
    }

    /// The blend between two painted colours may look like a third substance. Such a texel follows its neighbours.
    fn remove_specks(&self, texels: &mut [Texel]) {
        let before: Vec<Substance> = texels.iter().map(|texel| texel.substance).collect();
        let width = self.size[0] as usize;
        for index in width + 1..before.len().saturating_sub(width + 1) {
            let mut counts = [0; Substance::ALL.len()];
            for row in [index - width, index, index + width] {
                before[row - 1..=row + 1].iter().for_each(|substance| counts[*substance as usize] += 1);
            }
            if counts[before[index] as usize] <= 3 {
                let commonest = Substance::ALL.into_iter().max_by_key(|substance| counts[*substance as usize]);
                texels[index].substance = commonest.unwrap_or(before[index]);
            }
        }
    }
}

impl Texel {
    fn new(substance: Substance, reading: Reading, openness: f32) -> Self {
        let byte = |unit: f32| (255.0 * unit + 0.5) as u8;
        Self {
            substance,
            openness: byte(openness),
            occlusion: byte(reading.occlusion()),
            shade_bias: byte(reading.shade_bias()),
            highlight: if reading.crown > 0.0 { byte(reading.highlight()) } else { 0 },
        }
    }
}
