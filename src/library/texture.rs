//! Where a texture comes from and how it is read.

use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

use super::{Curve, Gradient, Slot};
use crate::util::names;

static MATCAPS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/matcaps");

/// Bundled one-pixel textures.
pub const SOLIDS: [(&str, [u8; 4]); 4] =
    [("white", [255; 4]), ("black", [0, 0, 0, 255]), ("grey", [128, 128, 128, 255]), ("clear", [0; 4])];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TextureRef {
    #[serde(flatten)]
    pub source: TextureSource,
    /// Unset, the slot decides, or else the socket that reads the texture.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub usage: Option<Usage>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wrap: Option<Wrap>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub filter: Option<Filter>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TextureSource {
    /// A map of the part being shaded.
    Slot(String),
    /// An image file, relative to the look.
    File(String),
    Bundled(String),
    /// The rows of a ramp, from the bottom up.
    Gradient(Vec<Gradient>),
    Curve(Curve),
}

/// What a texture means, which fixes its colour space, wrap and mips.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Usage {
    #[default]
    Color,
    Data,
    Ramp,
    Matcap,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Wrap {
    #[default]
    Repeat,
    Clamp,
    Mirror,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Filter {
    #[default]
    Linear,
    Nearest,
}

impl Usage {
    pub fn is_srgb(self) -> bool {
        self != Self::Data
    }

    pub fn has_mips(self) -> bool {
        self != Self::Ramp
    }

    /// How many texels a sampler may take along a slanted surface. WebGPU allows several only with smooth filters.
    pub fn anisotropy(self, filter: Filter) -> u16 {
        if filter == Filter::Linear && matches!(self, Self::Color | Self::Data) { 8 } else { 1 }
    }

    pub fn wrap(self) -> Wrap {
        if matches!(self, Self::Color | Self::Data) { Wrap::Repeat } else { Wrap::Clamp }
    }
}

impl From<TextureSource> for TextureRef {
    fn from(source: TextureSource) -> Self {
        Self { source, usage: None, wrap: None, filter: None }
    }
}

impl TextureRef {
    pub fn bundled(name: &str) -> Self {
        TextureSource::Bundled(name.to_owned()).into()
    }

    pub fn of_slot(slot: Slot) -> Self {
        TextureSource::Slot(slot.id().to_owned()).into()
    }

    pub fn slot(&self) -> Option<Slot> {
        if let TextureSource::Slot(id) = &self.source { Slot::from_id(id) } else { None }
    }

    /// How this texture is read by a socket whose own usage is `socket`.
    pub fn usage_at(&self, socket: Usage) -> Usage {
        match &self.source {
            TextureSource::Gradient(_) | TextureSource::Curve(_) => Usage::Ramp,
            _ => self.usage.or(self.slot().map(Slot::usage)).unwrap_or(socket),
        }
    }

    /// A short name for messages and menus.
    pub fn label(&self) -> String {
        match &self.source {
            TextureSource::Slot(id) => names::title_case(id),
            TextureSource::File(path) | TextureSource::Bundled(path) => {
                path.rsplit(['/', '\\']).next().unwrap_or(path).to_owned()
            }
            TextureSource::Gradient(_) => "Gradient".to_owned(),
            TextureSource::Curve(_) => "Curve".to_owned(),
        }
    }

    pub(super) fn check(&self) -> Result<(), String> {
        match &self.source {
            TextureSource::Slot(id) if self.slot().is_none() => {
                Err(format!("Parts have no `{id}` slot. {}", names::suggest(id, Slot::ALL.map(Slot::id))))
            }
            TextureSource::Bundled(name) if !bundled_names().contains(name) => {
                let known = bundled_names();
                Err(format!(
                    "No bundled texture is called `{name}`. {}",
                    names::suggest(name, known.iter().map(|name| &**name))
                ))
            }
            TextureSource::Gradient(rows)
                if !(1..=64).contains(&rows.len()) || rows.iter().any(|row| row.0.is_empty()) =>
            {
                Err("A gradient needs 1 to 64 rows, each with at least one [position, r, g, b] stop.".to_owned())
            }
            TextureSource::Curve(curve) if curve.0.is_empty() => {
                Err("A curve needs at least one [x, y] point.".to_owned())
            }
            _ => Ok(()),
        }
    }
}

pub fn bundled_names() -> Vec<String> {
    let matcaps = MATCAPS.files().filter_map(|file| Some(format!("matcaps/{}", file.path().file_stem()?.to_str()?)));
    SOLIDS.iter().map(|(name, _)| (*name).to_owned()).chain(matcaps).collect()
}

/// The PNG of a bundled matcap.
pub fn bundled_image(name: &str) -> Option<&'static [u8]> {
    Some(MATCAPS.get_file(format!("{}.png", name.strip_prefix("matcaps/")?))?.contents())
}
