//! What a look says about the model's parts.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Extra, is_default};
use crate::library::Value;

/// What a part is. The order is that of `part.role` in shaders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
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

    /// Whether it is the face, or lies on it.
    pub fn is_on_face(self) -> bool {
        matches!(self, Self::Face | Self::Eye | Self::Brow | Self::Overlay)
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

/// The artist's choices for all parts of one role.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RoleSettings {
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
