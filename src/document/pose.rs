//! How a look poses its model.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Extra, is_default};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PoseSettings {
    #[serde(flatten)]
    pub motion: MotionChoice,
    /// The weights that are held whatever the motion does, by name.
    #[serde(skip_serializing_if = "is_default")]
    pub morphs: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub no_physics: bool,
    #[serde(flatten)]
    pub extra: Extra,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct MotionChoice {
    #[serde(skip_serializing_if = "is_default")]
    pub file: Option<String>,
    /// An animation in `file`. Without a file it is `rest`, a bundled motion, or an animation in the model's own file.
    #[serde(skip_serializing_if = "is_default")]
    pub name: Option<String>,
    /// A VMD file that moves the camera.
    #[serde(skip_serializing_if = "is_default")]
    pub camera: Option<String>,
}

impl PoseSettings {
    pub fn is_set(&self) -> bool {
        !is_default(&self.motion) || !self.morphs.is_empty()
    }
}
