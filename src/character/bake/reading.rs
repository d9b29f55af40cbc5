//! What is known of one place on the surface, and what that means for toon shading.
//!
//! The Game Map node has the same three formulas, for a bake that is in the vertex colours.

use std::ops::{Add, Mul};

use glam::Vec2;

use super::hair;
use super::surface::Surface;
use crate::character::Character;

/// Every field is from 0 to 1, and may be interpolated.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// The share of the sky that it sees.
    pub openness: f32,
    /// The same, leaning toward the sky overhead, where the light usually is.
    pub exposure: f32,
    /// 1 on hair that can have the highlight.
    pub crown: f32,
    /// How far up the head it is. The highlight is at 0.5.
    pub elevation: f32,
    /// How far round the head it is, to either side.
    pub azimuth: f32,
}

pub fn smoothstep(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

impl Reading {
    pub const OPEN: Self = Self { openness: 1.0, exposure: 1.0, crown: 0.0, elevation: 0.0, azimuth: 0.0 };

    pub fn of_points(character: &Character, surface: &Surface, light: &[Vec2]) -> Vec<Self> {
        let mut readings = Vec::with_capacity(light.len());
        for (point, light) in surface.points.iter().zip(light) {
            let mut reading = Self { openness: light.x, exposure: light.element_sum() / 2.0, ..Self::OPEN };
            if point.is_hair {
                hair::place_on_head(&mut reading, point.position, &character.head);
                // Strands shade one another everywhere, and a painter shows only the depths.
                reading.exposure = reading.exposure.powf(0.7);
            }
            readings.push(reading);
        }
        readings
    }

    pub fn as_color(self) -> [f32; 4] {
        [self.exposure, self.crown, self.elevation, self.azimuth]
    }

    /// 0 where it is in shade under any light.
    pub fn occlusion(self) -> f32 {
        smoothstep(0.2, 0.5, self.exposure)
    }

    /// How much sooner it falls into shade, from 0 to 1.
    pub fn shade_bias(self) -> f32 {
        smoothstep(0.95, 0.4, self.exposure)
    }

    /// 1 on the hair's highlight: a ring round the crown, frayed into streaks that run down the strands.
    pub fn highlight(self) -> f32 {
        let streak = 0.5 + 0.25 * (150.0 * self.azimuth).sin() + 0.25 * (367.0 * self.azimuth + 1.0).sin();
        let middle = 0.5 + 0.012 * (59.0 * self.azimuth).sin();
        let inside = 0.012 + 0.065 * streak * streak - (self.elevation - middle).abs();
        self.crown * (inside / 0.02).clamp(0.0, 1.0)
    }
}

impl Add for Reading {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            openness: self.openness + other.openness,
            exposure: self.exposure + other.exposure,
            crown: self.crown + other.crown,
            elevation: self.elevation + other.elevation,
            azimuth: self.azimuth + other.azimuth,
        }
    }
}

impl Mul<f32> for Reading {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self {
            openness: self.openness * factor,
            exposure: self.exposure * factor,
            crown: self.crown * factor,
            elevation: self.elevation * factor,
            azimuth: self.azimuth * factor,
        }
    }
}
