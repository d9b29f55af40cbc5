//! A look's lights and fog, and the moods that set them in one click.

use serde::{Deserialize, Serialize};

use super::{Extra, is_default};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Mood {
    Day,
    Sunset,
    Night,
    Studio,
    BackLight,
}

impl Mood {
    pub const ALL: [Self; 5] = [Self::Day, Self::Sunset, Self::Night, Self::Studio, Self::BackLight];

    pub fn title(self) -> &'static str {
        match self {
            Self::Day => "Day",
            Self::Sunset => "Sunset",
            Self::Night => "Night",
            Self::Studio => "Studio",
            Self::BackLight => "Back Light",
        }
    }

    pub fn lighting(self) -> Lighting {
        match self {
            Self::Day => Lighting::day(),
            Self::Night => Lighting::night(),
            Self::Sunset => Lighting {
                angles: [-62.0, 14.0],
                color: [1.0, 0.66, 0.42],
                intensity: 1.0,
                sky: [0.3, 0.25, 0.46],
                horizon: [0.5, 0.27, 0.24],
                ground: [0.2, 0.12, 0.15],
                ..Lighting::day()
            },
            Self::Studio => Lighting {
                angles: [22.0, 22.0],
                intensity: 0.92,
                sky: [0.42, 0.42, 0.43],
                horizon: [0.38, 0.38, 0.39],
                ground: [0.33, 0.33, 0.33],
                ..Lighting::day()
            },
            Self::BackLight => Lighting {
                angles: [138.0, 20.0],
                color: [1.0, 0.94, 0.84],
                intensity: 1.1,
                sky: [0.3, 0.36, 0.52],
                horizon: [0.3, 0.3, 0.38],
                ..Lighting::day()
            },
        }
    }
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

impl Lighting {
    pub const MOST_POINTS: usize = 4;

    fn day() -> Self {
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

    fn night() -> Self {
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
