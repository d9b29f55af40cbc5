//! What a look puts under and behind the character. Colours here are linear.

use serde::{Deserialize, Serialize};

use super::{Extra, is_default};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Stage {
    #[serde(skip_serializing_if = "is_default")]
    pub ground: Option<Ground>,
    #[serde(skip_serializing_if = "is_default")]
    pub backdrop: Option<Backdrop>,
    #[serde(flatten)]
    pub extra: Extra,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Ground {
    pub color: [f64; 3],
    /// At 0 only the shadow shows.
    pub opacity: f64,
    /// What the shadow multiplies the ground by.
    pub shadow_color: [f64; 3],
    #[serde(flatten)]
    pub extra: Extra,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Backdrop {
    pub kind: BackdropKind,
    /// The bottom of a gradient, or the middle of a spot.
    pub color: [f64; 3],
    /// The top of a gradient, or the edge of a spot.
    pub far_color: [f64; 3],
    #[serde(flatten)]
    pub extra: Extra,
}

/// The order is that of the backdrops in `render/stage.wgsl`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum BackdropKind {
    /// A sky in the colours of the lighting
    #[default]
    Sky,
    /// From one colour at the bottom to another at the top
    Gradient,
    /// A pool of light behind the character
    Spot,
}

impl Default for Ground {
    fn default() -> Self {
        Self { color: [0.42, 0.42, 0.47], opacity: 0.75, shadow_color: [0.42, 0.42, 0.58], extra: Extra::new() }
    }
}

impl Default for Backdrop {
    fn default() -> Self {
        Self { kind: BackdropKind::Sky, color: [0.3, 0.33, 0.46], far_color: [0.02, 0.026, 0.06], extra: Extra::new() }
    }
}
