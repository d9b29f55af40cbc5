//! How a look finishes its picture: bloom, exposure, tone curve and grade, in that order.

use serde::{Deserialize, Serialize};

use super::{Extra, is_default};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Picture {
    pub bloom: f64,
    /// Light up to this level does not bloom.
    pub bloom_threshold: f64,
    /// From 0 for a close glow to 1 for a wide haze.
    #[serde(skip_serializing_if = "is_default")]
    pub bloom_spread: f64,
    /// In stops.
    #[serde(skip_serializing_if = "is_default")]
    pub exposure: f64,
    /// Whether the tone curve is applied. Without it, bright colours clip.
    pub tone_map: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub tone_curve: ToneCurve,
    #[serde(skip_serializing_if = "is_default")]
    pub grade: Grade,
    #[serde(flatten)]
    pub extra: Extra,
}

/// The order is that of the curves in `render/finish.wgsl`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ToneCurve {
    #[default]
    Soft,
    GranTurismo,
    Aces,
    PbrNeutral,
}

/// The temperature acts on linear light, before the tone curve. The rest acts on the sRGB values after it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Grade {
    /// From -1 for cool to 1 for warm.
    pub temperature: f64,
    pub contrast: f64,
    pub saturation: f64,
    pub lift: [f64; 3],
    pub gamma: [f64; 3],
    pub gain: [f64; 3],
    /// A `.cube` file.
    #[serde(skip_serializing_if = "is_default")]
    pub lut: Option<String>,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Picture {
    /// A finish that changes nothing.
    pub fn raw() -> Self {
        Self { bloom: 0.0, tone_map: false, ..Self::default() }
    }
}

impl Default for Picture {
    fn default() -> Self {
        Self {
            bloom: 0.3,
            bloom_threshold: 1.1,
            bloom_spread: 0.0,
            exposure: 0.0,
            tone_map: true,
            tone_curve: ToneCurve::Soft,
            grade: Grade::default(),
            extra: Extra::new(),
        }
    }
}

impl Default for Grade {
    fn default() -> Self {
        Self {
            temperature: 0.0,
            contrast: 1.0,
            saturation: 1.0,
            lift: [0.0; 3],
            gamma: [1.0; 3],
            gain: [1.0; 3],
            lut: None,
            extra: Extra::new(),
        }
    }
}
