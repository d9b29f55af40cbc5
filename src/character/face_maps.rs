//! Gives every part both face maps. They hold the same SDF in different channels and measures.

use std::collections::{BTreeMap, HashMap};
use std::f32::consts::PI;
use std::sync::Arc;

use image::{ImageBuffer, Rgba};
use rayon::prelude::*;

use super::Map;
use super::face_shape::FaceShape;
use crate::library::{Slot, Wrap};
use crate::util::images::Image;
use crate::util::stored_image::StoredImage;

const GENERATED_SIZE: u32 = 512;

/// How a map holds its SDF.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Layout {
    /// The `face_sdf` slot's.
    AngleInRed,
    /// The `face_map` slot's.
    CosineInAlpha,
    CosineInRed,
}

/// Makes the face maps that parts lack, each once.
pub struct FaceMaps {
    shape: FaceShape,
    generated: Option<Map>,
    converted: HashMap<(*const StoredImage, Layout, Slot), Arc<StoredImage>>,
}

impl FaceMaps {
    pub fn new(shape: FaceShape) -> Self {
        Self { shape, generated: None, converted: HashMap::new() }
    }

    /// Returns whether the maps had to be generated. `is_by_cosine` is of the part's own `face_sdf`.
    pub fn complete(&mut self, maps: &mut BTreeMap<Slot, Map>, is_by_cosine: bool) -> bool {
        let has_none = !maps.contains_key(&Slot::FaceMap) && !maps.contains_key(&Slot::FaceSdf);
        if has_none {
            maps.insert(Slot::FaceSdf, self.generated.get_or_insert_with(|| generate(&self.shape)).clone());
        }
        let layout = if is_by_cosine && !has_none { Layout::CosineInRed } else { Layout::AngleInRed };
        let (face_sdf, face_map) = (maps.get(&Slot::FaceSdf).cloned(), maps.get(&Slot::FaceMap).cloned());
        match (face_sdf, face_map) {
            (Some(sdf), None) => {
                maps.insert(Slot::FaceMap, self.stand_in(&sdf, layout, Slot::FaceMap));
                if layout == Layout::CosineInRed {
                    maps.insert(Slot::FaceSdf, Map { image: self.convert(&sdf, layout, Slot::FaceSdf), ..sdf });
                }
            }
            (None, Some(map)) => {
                drop(maps.insert(Slot::FaceSdf, self.stand_in(&map, Layout::CosineInAlpha, Slot::FaceSdf)))
            }
            _ => {}
        }
        has_none
    }

    fn stand_in(&mut self, source: &Map, layout: Layout, wanted: Slot) -> Map {
        let reason = "it is made from the other face map";
        Map { wrap: source.wrap, ..Map::new("generated", self.convert(source, layout, wanted), Wrap::Clamp, reason) }
    }

    fn convert(&mut self, source: &Map, layout: Layout, wanted: Slot) -> Arc<StoredImage> {
        let make = || Arc::new(converted(&source.image.pixels(), layout, wanted).into());
        self.converted.entry((Arc::as_ptr(&source.image), layout, wanted)).or_insert_with(make).clone()
    }
}

fn generate(shape: &FaceShape) -> Map {
    let grey = shape.projected(GENERATED_SIZE);
    let texels: Vec<[u16; 4]> = grey.par_iter().map(|&threshold| [threshold, u16::MAX, 0, u16::MAX]).collect();
    let image = ImageBuffer::<Rgba<u16>, _>::from_raw(GENERATED_SIZE, GENERATED_SIZE, texels.into_flattened())
        .expect("it has that size");
    Map::new("generated", Arc::new(Image::from(image).into()), Wrap::Clamp, "it is made from the face's shape")
}

fn converted(source: &Image, layout: Layout, wanted: Slot) -> Image {
    // The crate converts each pixel even when the format is the same.
    let mut image = source.as_rgba16().cloned().unwrap_or_else(|| source.to_rgba16());
    let unit = |word: u16| f32::from(word) / 65535.0;
    let word = |unit: f32| (unit * 65535.0 + 0.5) as u16;
    image.as_chunks_mut().0.par_iter_mut().with_min_len(4096).for_each(|texel: &mut [u16; 4]| {
        let [r, _, _, a] = *texel;
        let by_cosine = match layout {
            Layout::AngleInRed => 0.5 - 0.5 * (PI * unit(r)).cos(),
            Layout::CosineInAlpha => unit(a),
            Layout::CosineInRed => unit(r),
        };
        *texel = match wanted {
            Slot::FaceMap => [0, u16::MAX, 0, word(by_cosine)],
            _ => [word((1.0 - 2.0 * by_cosine).acos() / PI), u16::MAX, 0, u16::MAX],
        };
    });
    image.into()
}
