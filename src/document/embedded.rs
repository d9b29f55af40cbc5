//! Files carried inside a look, which is what makes an exported preset portable.
//!
//! Wherever a look names an image, `embedded:NAME` names one of these instead of a file.

use std::collections::BTreeMap;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::DynamicImage;
use serde::{Deserialize, Serialize};

use super::{Extra, Look, is_default};
use crate::library::Slot;
use crate::util::{files, images, lut};

pub const PREFIX: &str = "embedded:";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Embedded {
    /// The text of the artist's own node files, by `category/file`.
    #[serde(skip_serializing_if = "is_default")]
    pub nodes: BTreeMap<String, Arc<str>>,
    /// Image files in base64.
    #[serde(skip_serializing_if = "is_default")]
    pub images: BTreeMap<String, Arc<str>>,
    /// A PNG in base64.
    #[serde(skip_serializing_if = "is_default")]
    pub thumbnail: Option<Arc<str>>,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Embedded {
    /// Takes in an image file, and returns the path that names it.
    pub fn add_image(&mut self, name: &str, bytes: &[u8]) -> String {
        // The checksum keeps namesakes apart, in this look and in any that it is pasted into.
        let name = format!("{:08x}/{name}", crc32fast::hash(bytes));
        self.images.insert(name.clone(), STANDARD.encode(bytes).into());
        format!("{PREFIX}{name}")
    }

    pub fn set_thumbnail(&mut self, png: &[u8]) {
        self.thumbnail = Some(STANDARD.encode(png).into());
    }

    pub fn thumbnail(&self) -> Option<images::Image> {
        images::decode(&STANDARD.decode(self.thumbnail.as_deref()?).ok()?).ok()
    }
}

impl Look {
    /// Makes a PNG a part's painted map, and drops the one that it had. Without one, the part is unpainted.
    pub fn set_paint(&mut self, part: &str, png: Option<&[u8]>) {
        let new = png.map(|png| self.embedded.add_image("paint.png", png));
        let (slot, mut old) = (Slot::Paint.id(), None);
        self.edit_part(part, |own| {
            old = own.maps.remove(slot);
            own.maps.extend(new.map(|path| (slot.to_owned(), path)));
        });
        let is_used = |path: &String| self.parts.values().any(|part| part.maps.get(slot) == Some(path));
        if let Some(name) = old.filter(|path| !is_used(path)).as_ref().and_then(|path| path.strip_prefix(PREFIX)) {
            self.embedded.images.remove(name);
        }
    }

    pub fn clear_paint(&mut self) {
        for part in Vec::from_iter(self.parts.keys().cloned()) {
            self.set_paint(&part, None);
        }
    }

    /// The image that a path in the look names, as stored.
    pub fn read_image(&self, path: &str) -> Result<DynamicImage, String> {
        self.read_image_with(path, images::decode_any)
    }

    pub fn read_image_with<T>(&self, path: &str, decode: impl Fn(&[u8]) -> Result<T, String>) -> Result<T, String> {
        let Some(name) = path.strip_prefix(PREFIX) else {
            let file = self.locate(path);
            if files::extension(&file) == "cube" {
                // As an image, a LUT is cached, watched and exported like any other.
                let strip = lut::read_cube(&file)?;
                return decode(&images::encode_png(&strip));
            }
            return images::load_with(&file, decode);
        };
        let bytes = self.embedded.images.get(name).and_then(|text| STANDARD.decode(&**text).ok());
        let bytes = bytes.ok_or_else(|| format!("{path}: the look does not hold this image. Choose another."))?;
        decode(&bytes).map_err(|message| format!("{path}: {message}"))
    }
}
