//! Shade colours as a painter picks them: more vivid than the lit colour, and turned in hue.
//!
//! Warm colours shade toward red, and the rest toward the blue or violet of the sky. Every colour here multiplies a
//! base colour, and is linear.

use glam::Vec3;
use image::{Rgba, RgbaImage};

use super::substance::Substance;
use crate::library::Slot;
use crate::util::color;
use crate::util::images::Image;

const WIDTH: u32 = 256;
/// The Genshin look's row for each id, unless the artist has changed its table.
const GENSHIN_ROWS: [u8; 5] = [4, 1, 2, 0, 3];
/// The StarRail look reads the hair's ramp as one row, which is the middle of the image.
const STARRAIL_HAIR_ROW: u8 = 3;

/// The shades of one ramp: for a neutral or cool colour, for a warm one, and for skin.
struct Palette {
    cool: Vec3,
    warm: Vec3,
    skin: Vec3,
}

const LOW_SUN: Palette =
    Palette { cool: Vec3::new(0.34, 0.37, 0.6), warm: Vec3::new(0.5, 0.36, 0.52), skin: Vec3::new(0.68, 0.47, 0.57) };
const HIGH_SUN: Palette =
    Palette { cool: Vec3::new(0.48, 0.42, 0.6), warm: Vec3::new(0.64, 0.4, 0.44), skin: Vec3::new(0.84, 0.53, 0.5) };
const DAY: Palette =
    Palette { cool: Vec3::new(0.5, 0.55, 0.8), warm: Vec3::new(0.72, 0.52, 0.52), skin: Vec3::new(0.88, 0.58, 0.48) };
const NIGHT: Palette =
    Palette { cool: Vec3::new(0.44, 0.48, 0.76), warm: Vec3::new(0.56, 0.48, 0.68), skin: Vec3::new(0.72, 0.56, 0.66) };

impl Palette {
    fn shade(&self, substance: Substance, base: Vec3) -> Vec3 {
        let hue = hue_of(base);
        // Cloth is of many colours in one map, so its mean says less of each.
        let trust = match substance {
            Substance::Skin => return self.skin,
            Substance::Cloth => 0.4,
            Substance::Leather | Substance::Metal | Substance::Hair => 1.0,
        };
        let warmth = (1.6 * (hue.x - hue.z)).clamp(0.0, 1.0);
        self.cool.lerp(self.warm, trust * warmth) * hue.max(Vec3::splat(0.15)).powf(0.2 * trust)
    }
}

/// The colour at full brightness.
fn hue_of(color: Vec3) -> Vec3 {
    (color + 0.01) / (color.max_element() + 0.01)
}

/// `colors` has the mean colour of each substance.
pub fn image(colors: &[Vec3; Substance::ALL.len()], slot: Slot) -> Image {
    let rows: u8 = if slot == Slot::ShadowRamp { 10 } else { 8 };
    let stops = |row: u8| match slot {
        Slot::ShadowRamp => genshin_row(colors, row),
        Slot::CoolRamp => starrail_row(colors, row, &LOW_SUN),
        _ => starrail_row(colors, row, &HIGH_SUN),
    };
    let from_top: Vec<Vec<(f32, Vec3)>> = (0..rows).rev().map(stops).collect();
    let pixel = |x: u32, y: u32| {
        let [r, g, b] =
            color_at(&from_top[y as usize / 2], x as f32 / (WIDTH - 1) as f32).to_array().map(color::to_srgb_byte);
        Rgba([r, g, b, u8::MAX])
    };
    RgbaImage::from_fn(WIDTH, 2 * u32::from(rows), pixel).into()
}

/// A soft edge with a warm glow in it. The look shades with the last quarter, and outlines with the 16th power of the start.
fn starrail_row(colors: &[Vec3; Substance::ALL.len()], row: u8, palette: &Palette) -> Vec<(f32, Vec3)> {
    let row_of = |id: u8| if id % 2 == 1 { (id + 4) % 8 } else { id };
    let substance = match Substance::ALL.into_iter().find(|substance| row_of(substance.recipe().starrail_id) == row) {
        Some(substance) => substance,
        None if row == STARRAIL_HAIR_ROW => Substance::Hair,
        None => Substance::Cloth,
    };
    let base = colors[substance as usize];
    let shade = palette.shade(substance, base);
    let ink = (0.15 * base * hue_of(base)).max(Vec3::splat(0.004));
    let glow = shade.lerp(Vec3::new(1.0, 0.8, 0.8), 0.6);
    vec![(0.0, ink.powf(1.0 / 16.0)), (0.3, shade), (0.77, shade), (0.88, glow), (0.985, Vec3::ONE)]
}

/// Two flat tones, with a thin, warmer line between them. Day is above night.
fn genshin_row(colors: &[Vec3; Substance::ALL.len()], row: u8) -> Vec<(f32, Vec3)> {
    let has_row = |substance: &Substance| GENSHIN_ROWS[usize::from(substance.recipe().genshin_id)] == row % 5;
    let substance = Substance::ALL.into_iter().find(has_row).unwrap_or(Substance::Cloth);
    let shade = if row >= 5 { DAY } else { NIGHT }.shade(substance, colors[substance as usize]);
    let line = shade.lerp(Vec3::new(1.0, 0.72, 0.66), 0.35);
    vec![(0.0, shade), (0.74, shade), (0.85, line), (0.89, Vec3::ONE)]
}

fn color_at(stops: &[(f32, Vec3)], position: f32) -> Vec3 {
    match stops.windows(2).find(|pair| position < pair[1].0) {
        Some(&[(from, first), (to, second)]) => first.lerp(second, (position - from) / (to - from)),
        _ => Vec3::ONE,
    }
}
