//! What a look says about the model's parts, the lights and the finished picture.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Extra, is_default};
use crate::library::Value;

/// What a part is. The order is that of `part.role` in shaders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    #[default]
    Body,
    Skin,
    Face,
    Hair,
    Eye,
    Brow,
    Overlay,
    Hidden,
}

impl Role {
    pub const ALL: [Self; 8] =
        [Self::Body, Self::Skin, Self::Face, Self::Hair, Self::Eye, Self::Brow, Self::Overlay, Self::Hidden];

    pub fn id(self) -> &'static str {
        ["body", "skin", "face", "hair", "eye", "brow", "overlay", "hidden"][self as usize]
    }
}

/// The artist's choices for one part, which is found by its name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PartSettings {
    #[serde(skip_serializing_if = "is_default")]
    pub role: Option<Role>,
    /// Overrules the material's own edge flag.
    #[serde(skip_serializing_if = "is_default")]
    pub outline: Option<bool>,
    /// Image files by slot.
    #[serde(skip_serializing_if = "is_default")]
    pub maps: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "is_default")]
    pub parameters: BTreeMap<String, Value>,
    #[serde(flatten)]
    pub extra: Extra,
}

/// Where the normals that outlines grow along come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SmoothNormals {
    #[default]
    Computed,
    /// Octahedral, in tangent space.
    Uv2,
    /// In tangent space, from 0 to 1.
    VertexColor,
    Tangent,
}

/// Colours here are linear.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Lighting {
    /// The main light's azimuth and elevation, in degrees.
    pub angles: [f64; 2],
    pub color: [f64; 3],
    pub intensity: f64,
    pub sky: [f64; 3],
    pub horizon: [f64; 3],
    pub ground: [f64; 3],
    /// An equirectangular image that replaces the three sky colours.
    #[serde(skip_serializing_if = "is_default")]
    pub environment: Option<String>,
    pub ambient_intensity: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub points: Vec<PointLight>,
    #[serde(skip_serializing_if = "is_default")]
    pub fog: Option<Fog>,
    #[serde(flatten)]
    pub extra: Extra,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PointLight {
    pub position: [f64; 3],
    pub color: [f64; 3],
    pub intensity: f64,
    /// The distance at which it has faded to nothing.
    pub range: f64,
    #[serde(flatten)]
    pub extra: Extra,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Fog {
    pub color: [f64; 3],
    pub density: f64,
    #[serde(flatten)]
    pub extra: Extra,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Picture {
    pub bloom: f64,
    /// Light up to this level does not bloom.
    pub bloom_threshold: f64,
    pub tone_map: bool,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Lighting {
    pub const MOST_POINTS: usize = 4;

    pub fn day() -> Self {
        Self {
            angles: [35.0, 30.0],
            color: [1.0; 3],
            intensity: 1.0,
            sky: [0.36, 0.4, 0.5],
            horizon: [0.3, 0.3, 0.33],
            ground: [0.2, 0.17, 0.16],
            environment: None,
            ambient_intensity: 1.0,
            points: Vec::new(),
            fog: None,
            extra: Extra::new(),
        }
    }

    pub fn night() -> Self {
        Self {
            angles: [-50.0, 20.0],
            color: [0.45, 0.56, 1.0],
            intensity: 0.55,
            sky: [0.05, 0.07, 0.2],
            horizon: [0.05, 0.05, 0.12],
            ground: [0.03, 0.02, 0.04],
            points: vec![PointLight::default()],
            ..Self::day()
        }
    }

    /// The sun and sky of `other`, with what the artist has added: fog, and lamps other than the night's own.
    pub fn under(&self, other: Self) -> Self {
        let has_own_lamps = !self.points.is_empty() && self.points != Self::night().points;
        let points = if has_own_lamps { self.points.clone() } else { other.points };
        Self { points, fog: self.fog.clone(), extra: self.extra.clone(), ..other }
    }
}

impl Default for Lighting {
    fn default() -> Self {
        Self::day()
    }
}

impl Default for PointLight {
    fn default() -> Self {
        Self { position: [0.7, 1.2, 0.5], color: [1.0, 0.5, 0.18], intensity: 0.7, range: 2.0, extra: Extra::new() }
    }
}

impl Default for Fog {
    fn default() -> Self {
        Self { color: [0.5, 0.56, 0.68], density: 0.1, extra: Extra::new() }
    }
}

impl Default for Picture {
    fn default() -> Self {
        Self { bloom: 0.3, bloom_threshold: 1.1, tone_map: true, extra: Extra::new() }
    }
}
