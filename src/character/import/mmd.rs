//! What PMX and PMD share: their numbers, their materials, and MMD's ten toon strips.

use glam::{Vec3, Vec4};
use image::{Rgba, RgbaImage};

use super::{Imported, ImportedPart, Link, Texture};
use crate::character::files::Folder;
use crate::character::rig::FROM_MMD;
use crate::character::{Material, MmdValues};
use crate::library::Slot;
use crate::util::images;

/// The shade colour of each shared toon, and over what share of the strip it fades in. The last four have no shade.
const SHARED_TOONS: [([u8; 3], f32); 10] = [
    ([205, 205, 205], 0.04),
    ([245, 225, 225], 0.04),
    ([154, 154, 154], 0.04),
    ([248, 239, 235], 0.04),
    ([254, 231, 222], 0.4),
    ([195, 172, 3], 0.2),
    ([255, 255, 255], 0.04),
    ([255, 255, 255], 0.04),
    ([255, 255, 255], 0.04),
    ([255, 255, 255], 0.04),
];

pub struct Reader<'a> {
    pub rest: &'a [u8],
    pub format: &'static str,
    pub section: &'static str,
}

/// A material as both formats have it. Colours are sRGB.
#[derive(Default)]
pub struct MmdMaterial {
    pub diffuse: Vec4,
    /// With the shininess last.
    pub specular: Vec4,
    pub ambient: Vec3,
    pub two_sided: bool,
    pub has_edge: bool,
    pub edge_color: Vec4,
    pub edge_size: f32,
    pub texture: Option<String>,
    /// With its mode: 1 multiplies, 2 adds, and 3 multiplies as a second texture.
    pub sphere: Option<(String, u8)>,
    pub toon: Option<Toon>,
}

pub enum Toon {
    /// Counted from 0.
    Shared(usize),
    File(String),
}

impl MmdMaterial {
    pub fn into_part(self, model: &mut Imported, folder: &Folder) -> ImportedPart {
        let values = MmdValues {
            diffuse: self.diffuse.truncate(),
            ambient: self.ambient,
            specular: self.specular.truncate(),
            shininess: self.specular.w,
            edge_size: self.edge_size,
            edge_color: self.edge_color.truncate(),
            edge_alpha: self.edge_color.w,
            has_texture: self.texture.is_some(),
        };
        let mut material = Material {
            alpha_from_pixels: true,
            two_sided: self.two_sided,
            edge: self.has_edge && self.edge_size > 0.0,
            matcap_mode: self.sphere.as_ref().map_or(0, |(_, mode)| *mode),
            ..Material::default()
        };
        material.set_mmd(values.in_range(), self.diffuse.w);
        let mut part = ImportedPart { material, has_own_tint: true, ..ImportedPart::default() };
        for (slot, path) in [(Slot::BaseColor, self.texture), (Slot::Matcap, self.sphere.map(|(path, _)| path))] {
            if let Some(path) = path.filter(|path| !path.trim().is_empty()) {
                part.textures.insert(slot, Texture::in_file(Link::Written(path)));
            }
        }
        if let Some(toon) = self.toon.and_then(|toon| toon.texture(model, folder)) {
            part.textures.insert(Slot::Toon, toon);
        }
        part
    }
}

impl Toon {
    fn texture(self, model: &mut Imported, folder: &Folder) -> Option<Texture> {
        let number = match self {
            Self::Shared(number) => number,
            Self::File(path) if path.trim().is_empty() => return None,
            // MMD looks for `toon01.bmp` beside the model first, and then among its own.
            Self::File(path) => {
                match (0..SHARED_TOONS.len()).find(|number| path.eq_ignore_ascii_case(&name_of(*number))) {
                    Some(number) if folder.find(&path).is_none() => number,
                    _ => return Some(Texture::in_file(Link::Written(path))),
                }
            }
        };
        let (shade, fade) = *SHARED_TOONS.get(number)?;
        let strip = images::encode_png(&strip(shade, fade).into());
        let index = model.embedded.iter().position(|known| *known == strip).unwrap_or_else(|| {
            model.embedded.push(strip);
            model.embedded.len() - 1
        });
        let link = Link::Embedded { index, name: name_of(number) };
        Some(Texture::new(link, "the material names this shared toon of MMD's, and a generated strip stands in"))
    }
}

fn name_of(number: usize) -> String {
    format!("toon{:02}.bmp", number + 1)
}

/// White at the top, and `shade` at the bottom.
fn strip(shade: [u8; 3], fade: f32) -> RgbaImage {
    const HEIGHT: u32 = 32;
    RgbaImage::from_fn(1, HEIGHT, |_, y| {
        let shaded = (((y as f32 + 0.5) / HEIGHT as f32 - 0.5) / fade + 0.5).clamp(0.0, 1.0);
        let [r, g, b] = shade.map(|channel| (255.0 + (f32::from(channel) - 255.0) * shaded).round() as u8);
        Rgba([r, g, b, 255])
    })
}

impl<'a> Reader<'a> {
    pub fn damaged(&self) -> String {
        let Self { format, section, .. } = self;
        format!("the {format} file is damaged or cut short in its {section}. Download or export it again.")
    }

    pub fn take(&mut self, count: usize) -> Result<&'a [u8], String> {
        let (taken, rest) = self.rest.split_at_checked(count).ok_or_else(|| self.damaged())?;
        self.rest = rest;
        Ok(taken)
    }

    pub fn byte(&mut self) -> Result<u8, String> {
        Ok(self.take(1)?[0])
    }

    pub fn unsigned(&mut self, width: usize) -> Result<u32, String> {
        Ok(self.take(width)?.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte)))
    }

    /// Indices other than those of vertices are signed, and negative for none.
    pub fn index(&mut self, width: usize) -> Result<Option<usize>, String> {
        let index = self.unsigned(width)?;
        Ok((index >> (8 * width - 1) == 0).then_some(index as usize))
    }

    pub fn float(&mut self) -> Result<f32, String> {
        let bytes = self.take(4)?;
        Ok(f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]))
    }

    pub fn floats<const N: usize>(&mut self) -> Result<[f32; N], String> {
        let mut floats = [0.0; N];
        for float in &mut floats {
            *float = self.float()?;
        }
        Ok(floats)
    }

    pub fn point(&mut self) -> Result<Vec3, String> {
        Ok(Vec3::from(self.floats()?) * FROM_MMD)
    }

    /// Starts a section. Its count is believed only if that many of the smallest item would fit.
    pub fn count(&mut self, section: &'static str, least_bytes: usize) -> Result<usize, String> {
        self.counted(section, 4, least_bytes)
    }

    pub fn counted(&mut self, section: &'static str, width: usize, least_bytes: usize) -> Result<usize, String> {
        self.section = section;
        let count = self.unsigned(width)? as usize;
        if count > self.rest.len() / least_bytes { Err(self.damaged()) } else { Ok(count) }
    }
}
