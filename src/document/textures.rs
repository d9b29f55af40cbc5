//! Turns a look's textures into pixels, and remembers them.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use image::{ImageBuffer, Rgba};
use indexmap::IndexMap;

use super::Look;
use crate::library::{Curve, Gradient, TextureSource, texture};
use crate::util::color;
use crate::util::files::modified;
use crate::util::images::{self, Image};
use crate::util::stored_image::StoredImage;

const RAMP_WIDTH: u32 = 512;
/// Dragging a gradient makes a new image each frame; the longest unused go first.
const MOST_ENTRIES: usize = 256;

pub type Loaded = Result<Arc<StoredImage>, String>;

#[derive(Default)]
pub struct ImageCache {
    entries: Mutex<IndexMap<String, Entry>>,
    /// What each file counts toward the limit on a look's images, by the same keys.
    weights: Mutex<HashMap<String, u64>>,
}

struct Entry {
    image: Loaded,
    file: Option<(PathBuf, Option<SystemTime>)>,
}

impl ImageCache {
    /// Decodes a file if need be. A slot has no pixels until there is a part, so it is an error here.
    pub fn get(&self, look: &Look, source: &TextureSource) -> Loaded {
        let key = key(look, source);
        let known = self.entries().shift_remove(&key);
        if known.is_none() && matches!(source, TextureSource::File(_)) {
            self.check_total(look)?;
        }
        let entry = known.unwrap_or_else(|| {
            let path = if let TextureSource::File(path) = source { Some(look.locate(path)) } else { None };
            Entry { file: path.map(|path| (path.clone(), modified(&path))), image: make(look, source).map(Arc::new) }
        });
        let (image, mut entries) = (entry.image.clone(), self.entries());
        entries.insert(key, entry);
        if entries.len() > MOST_ENTRIES {
            entries.shift_remove_index(0);
        }
        image
    }

    /// Whether `get` would return without reading a file.
    pub fn is_quick(&self, look: &Look, source: &TextureSource) -> bool {
        !matches!(source, TextureSource::File(_)) || self.entries().contains_key(&key(look, source))
    }

    /// Forgets the files that have changed on disk, and says whether there were any.
    pub fn forget_changed(&self) -> bool {
        let mut entries = self.entries();
        let before = entries.len();
        entries.retain(|_, entry| entry.file.as_ref().is_none_or(|(path, seen)| modified(path) == *seen));
        entries.len() < before
    }

    /// Forgets the images that the look carried once and no longer does, such as the steps of a brush stroke.
    pub fn forget_dropped(&self, look: &Look) {
        let is_dropped = |key: &String| {
            key.contains(super::embedded::PREFIX) && !look.embedded.images.keys().any(|name| key.contains(name))
        };
        self.entries().retain(|key, _| !is_dropped(key));
    }

    /// Refuses a look whose images are too large together.
    pub fn check_total(&self, look: &Look) -> Result<(), String> {
        let mut weights = self.weights.lock().unwrap_or_else(PoisonError::into_inner);
        let weigh = |path: String| {
            let read = || look.read_image_with(&path, |bytes| Ok(images::weight(bytes))).unwrap_or(0);
            *weights.entry(key(look, &TextureSource::File(path.clone()))).or_insert_with(read)
        };
        images::check_total(look.image_paths().into_iter().map(weigh)).map_err(|message| {
            // The remedy is to change the files, so they are weighed anew.
            weights.clear();
            format!("The look is too large: {message}")
        })
    }

    fn entries(&self) -> MutexGuard<'_, IndexMap<String, Entry>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn key(look: &Look, source: &TextureSource) -> String {
    match source {
        TextureSource::File(path) => format!("{:?}", look.locate(path)),
        other => format!("{other:?}"),
    }
}

fn make(look: &Look, source: &TextureSource) -> Result<StoredImage, String> {
    match source {
        TextureSource::File(path) => look.read_image_with(path, StoredImage::decode),
        TextureSource::Bundled(name) => match texture::SOLIDS.iter().find(|(solid, _)| solid == name) {
            Some((_, rgba)) => Ok(images::solid(*rgba).into()),
            None => StoredImage::decode(texture::bundled_image(name).unwrap_or_default()),
        },
        TextureSource::Gradient(rows) => Ok(gradient_image(rows).into()),
        TextureSource::Curve(curve) => Ok(curve_image(curve).into()),
        TextureSource::Slot(slot) => Err(format!("The `{slot}` map belongs to a part.")),
    }
}

/// An sRGB ramp with one line of pixels a row, the first row at the bottom.
pub fn gradient_image(rows: &[Gradient]) -> Image {
    ramp(rows.len() as u32, |position, y| rows[rows.len() - 1 - y as usize].at(position))
}

fn curve_image(curve: &Curve) -> Image {
    ramp(1, |position, _| [curve.at(position); 3])
}

fn ramp(height: u32, linear: impl Fn(f64, u32) -> [f32; 3]) -> Image {
    let pixel = |x: u32, y| {
        // The end pixels hold the ends' exact values; the rest that of their centre.
        let position = if x == 0 || x == RAMP_WIDTH - 1 {
            f64::from(x.min(1))
        } else {
            (f64::from(x) + 0.5) / f64::from(RAMP_WIDTH)
        };
        let [r, g, b] =
            linear(position, y).map(|channel| (color::to_srgb(channel.clamp(0.0, 1.0)) * 65535.0).round() as u16);
        Rgba([r, g, b, u16::MAX])
    };
    ImageBuffer::from_fn(RAMP_WIDTH, height, pixel).into()
}
