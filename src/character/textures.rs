//! Finds and decodes a model's textures, each once, and within the limit on all of them together.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use image::imageops::{self, FilterType};
use rayon::prelude::*;

use super::files::Folder;
use super::import::Link;
use crate::util::images::{self, Image};
use crate::util::stored_image::StoredImage;

pub type Loaded = Result<Arc<StoredImage>, String>;

pub struct Loader<'a> {
    pub folder: &'a Folder,
    embedded: Vec<Vec<u8>>,
    found: Mutex<HashMap<String, Option<PathBuf>>>,
    decoded: Mutex<HashMap<Link, Loaded>>,
    /// Of all that has been decoded or made; see `images::weight`.
    weight: AtomicU64,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Loader<'a> {
    pub fn new(folder: &'a Folder, embedded: Vec<Vec<u8>>) -> Self {
        Self { folder, embedded, found: Mutex::default(), decoded: Mutex::default(), weight: AtomicU64::new(0) }
    }

    pub fn path_of(&self, link: &Link) -> Option<PathBuf> {
        let written = match link {
            Link::Written(written) => written,
            Link::Found(path) => return Some(path.clone()),
            Link::Embedded { .. } | Link::Absent(_) => return None,
        };
        if let Some(known) = lock(&self.found).get(written) {
            return known.clone();
        }
        let path = self.folder.find(written);
        lock(&self.found).insert(written.clone(), path.clone());
        path
    }

    pub fn is_present(&self, link: &Link) -> bool {
        matches!(link, Link::Embedded { .. }) || self.path_of(link).is_some()
    }

    /// Also for a texture that is missing or damaged: a painting program may be in the middle of writing it.
    pub fn file_to_watch(&self, link: &Link) -> Option<PathBuf> {
        match (self.path_of(link), link) {
            (None, Link::Written(written)) => self.folder.as_written(written),
            (path, _) => path,
        }
    }

    pub fn bytes(&self, link: &Link) -> Result<Cow<'_, [u8]>, String> {
        match (link, self.path_of(link)) {
            (Link::Embedded { index, .. }, _) => Ok(Cow::Borrowed(&self.embedded[*index])),
            (_, Some(path)) => self.folder.store.read(&path),
            (Link::Absent(_), None) => Err("the Unity project lacks this image. Put it back, or relink it.".to_owned()),
            (_, None) => Err("no such file near the model. Put it beside the model, or relink it.".to_owned()),
        }
    }

    fn spend(&self, weight: u64) -> Result<(), String> {
        images::check_total([self.weight.fetch_add(weight, Ordering::Relaxed), weight])
    }

    pub fn get(&self, link: &Link) -> Loaded {
        if let Some(known) = lock(&self.decoded).get(link) {
            return known.clone();
        }
        let loaded = self.bytes(link).and_then(|bytes| {
            self.spend(images::weight(&bytes))?;
            StoredImage::decode(&bytes).map(Arc::new)
        });
        lock(&self.decoded).insert(link.clone(), loaded.clone());
        loaded
    }

    /// Refuses these textures before any is decoded, if they are too much together.
    pub fn check_total(&self, links: &[Link]) -> Result<(), String> {
        images::check_total(links.iter().flat_map(|link| self.bytes(link)).map(|bytes| images::weight(&bytes)))
    }

    /// Decodes on all cores. `progress` is told the share that is done.
    pub fn get_all(&self, links: &[Link], progress: &(dyn Fn(f32) + Sync)) {
        let done = AtomicUsize::new(0);
        links.par_iter().for_each(|link| {
            _ = self.get(link);
            progress((1 + done.fetch_add(1, Ordering::Relaxed)) as f32 / links.len() as f32);
        });
    }

    /// The base map, or white, with its alpha taken from a separate opacity map.
    pub fn with_opacity(&self, base: Option<&StoredImage>, opacity: &StoredImage) -> Loaded {
        let [width, height] = base.map_or(opacity.size, |base| base.size);
        self.spend(u64::from(width) * u64::from(height))?;
        let mut image = match base {
            Some(base) => base.pixels().to_rgba8(),
            None => image::RgbaImage::from_pixel(width, height, image::Rgba([u8::MAX; 4])),
        };
        let mask = opacity.pixels().to_rgba8();
        // A mask is a grey picture, or else an image with an alpha of its own.
        let channel = if mask.pixels().any(|pixel| pixel[3] < u8::MAX) { 3 } else { 1 };
        let mask = imageops::resize(&mask, width, height, FilterType::Triangle);
        for (pixel, mask) in image.pixels_mut().zip(mask.pixels()) {
            pixel[3] = mask[channel];
        }
        Ok(Arc::new(Image::from(image).into()))
    }
}
