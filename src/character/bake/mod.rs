//! Makes the maps that the game looks read, for a model that has only base colours.
//!
//! The surface is cut into small patches (`surface`), and rays from each tell how open it is to the sky (`occlusion`).
//! That, and where the hair's highlight lies (`hair`), is drawn into the UV layout of each base map (`texels`), where
//! the colours also tell the materials apart (`substance`). Each game's maps are then written from those texels
//! (`layouts`, `ramps`). Where UVs overlap, one texel cannot hold two places, so the vertex colours hold them instead.

mod cache;
mod files;
mod hair;
mod layouts;
mod occlusion;
mod ramps;
mod reading;
mod substance;
mod surface;
mod texels;
mod usage;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

pub use files::{already_there, is_baked_file};
use glam::Vec3;
use rayon::prelude::*;
pub use usage::MeshNeeds;

use self::reading::Reading;
use self::substance::Classifier;
use self::surface::Surface;
use self::texels::Texels;
use super::{Character, Map};
use crate::document::Role;
use crate::library::{Slot, Wrap};
use crate::util::stored_image::StoredImage;

/// The slots that a bake fills.
pub const BAKED_SLOTS: [Slot; 8] = [
    Slot::LightMap,
    Slot::GenshinLightMap,
    Slot::ZzzLight,
    Slot::ZzzData1,
    Slot::ZzzData2,
    Slot::CoolRamp,
    Slot::WarmRamp,
    Slot::ShadowRamp,
];

/// Of all the sets' maps together.
const MOST_TEXELS: u64 = 16 << 20;
/// Maps keep 1024 texels a side only within this total. A look reads three of them for each set, which soon adds up.
const MOST_FINE_TEXELS: u64 = 2 << 20;

/// Is told the share that is done, and what is being worked on.
pub type Progress<'a> = &'a (dyn Fn(f32, &str) + Sync);

pub struct Bake {
    sets: Vec<MapSet>,
    /// For each of the model's parts. A hidden part has none.
    set_of_part: Vec<Option<usize>>,
    /// For each of the model's vertices, if any set needs them.
    vertex_colors: Option<Vec<[f32; 4]>>,
    /// For each of the model's vertices. Only those of hair differ from the model's.
    hair_normals: Vec<Vec3>,
}

/// The maps of the parts that share a base map.
struct MapSet {
    parts: Vec<usize>,
    wrap: [Wrap; 2],
    texels: Arc<Texels>,
    /// By the order of `BAKED_SLOTS`. A look reads few of them, so each is made when it is first read.
    images: [OnceLock<Arc<StoredImage>>; BAKED_SLOTS.len()],
}

impl Bake {
    fn new(character: &Character, progress: Progress) -> Self {
        progress(0.0, "Baking: tracing shade");
        let surface = Surface::new(character);
        let light = occlusion::trace(character, &surface, &|share| progress(0.7 * share, "Baking: tracing shade"));
        let readings = Reading::of_points(character, &surface, &light);

        progress(0.7, "Baking: painting maps");
        let classifier = Classifier::new(character);
        let can_use_vertices = character.model.vertices.iter().all(|vertex| vertex.color == [1.0; 4]);
        let groups = parts_by_base_map(character);
        let sizes = map_sizes(character, &groups, surface.spacing);
        let (count, done) = (groups.len(), AtomicUsize::new(0));
        let paint = |(parts, size): (Vec<usize>, [u32; 2])| {
            let base = character.parts[parts[0]].maps.get(&Slot::BaseColor);
            let wrap = base.map_or([Wrap::Repeat; 2], |map| map.wrap);
            let canvas =
                texels::Canvas { character, surface: &surface, readings: &readings, parts: &parts, size, wrap };
            let texels = Arc::new(canvas.paint(&classifier, can_use_vertices));
            let share = (1 + done.fetch_add(1, Ordering::Relaxed)) as f32 / count as f32;
            progress(0.7 + 0.3 * share, "Baking: painting maps");
            MapSet { parts, wrap, texels, images: Default::default() }
        };
        let sets: Vec<MapSet> = groups.into_par_iter().zip(sizes).map(paint).collect();

        let mut set_of_part = vec![None; character.parts.len()];
        for (index, set) in sets.iter().enumerate() {
            set.parts.iter().for_each(|&part| set_of_part[part] = Some(index));
        }
        let mut vertex_colors = None;
        if sets.iter().any(|set| set.texels.is_in_vertices) {
            let color = |point: &Option<u32>| point.map_or(Reading::OPEN, |point| readings[point as usize]).as_color();
            vertex_colors = Some(surface.point_of_vertex.iter().map(color).collect());
        }
        Self { sets, set_of_part, vertex_colors, hair_normals: hair::smoothed_normals(character, &surface, &readings) }
    }

    /// Whether the mesh's vertex colours are given over to the bake.
    pub fn is_in_vertex_colors(&self) -> bool {
        self.vertex_colors.is_some()
    }

    fn set_of(&self, part: usize) -> Option<&MapSet> {
        Some(&self.sets[self.set_of_part[part]?])
    }
}

impl MapSet {
    /// None for a slot that no bake fills.
    fn map(&self, slot: Slot) -> Option<Map> {
        let index = BAKED_SLOTS.iter().position(|baked| *baked == slot)?;
        let image = self.images[index].get_or_init(|| {
            let texels = self.texels.clone();
            Arc::new(StoredImage::made_by(move || layouts::image(&texels, slot)))
        });
        let map = Map::new("baked", image.clone(), Wrap::Clamp, "it is baked from the model's shape and colours");
        Some(if slot.usage().wrap() == Wrap::Clamp { map } else { Map { wrap: self.wrap, ..map } })
    }
}

/// The parts that are shown, in groups that share a base map. A part without one is a group of its own.
fn parts_by_base_map(character: &Character) -> Vec<Vec<usize>> {
    let base_of = |part: usize| character.parts[part].maps.get(&Slot::BaseColor).map(|map| Arc::as_ptr(&map.image));
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for part in (0..character.parts.len()).filter(|&part| character.parts[part].role != Role::Hidden) {
        match groups.iter_mut().find(|group| base_of(part).is_some() && base_of(group[0]) == base_of(part)) {
            Some(group) => group.push(part),
            None => groups.push(vec![part]),
        }
    }
    groups
}

/// Powers of two that follow each base map, or else the size of the surface, within the limit on all together.
fn map_sizes(character: &Character, groups: &[Vec<usize>], spacing: f32) -> Vec<[u32; 2]> {
    let size_of = |parts: &Vec<usize>| {
        let area: f32 = parts.iter().map(|&part| surface::traced_area(character, part)).sum();
        if area == 0.0 {
            return [4, 4];
        }
        let for_surface = ((3.0 * area.sqrt() / spacing) as u32).clamp(16, 512);
        let base = character.parts[parts[0]].maps.get(&Slot::BaseColor).map_or([1, 1], |map| map.image.size);
        base.map(|side| side.clamp(for_surface, 1024).next_power_of_two())
    };
    let mut sizes: Vec<[u32; 2]> = groups.iter().map(size_of).collect();
    let mut longest = 1024;
    let most = |longest| if longest == 1024 { MOST_FINE_TEXELS } else { MOST_TEXELS };
    while longest > 1 && sizes.iter().map(|[width, height]| u64::from(width * height)).sum::<u64>() > most(longest) {
        longest /= 2;
        sizes.as_flattened_mut().iter_mut().for_each(|side| *side = longest.min(*side));
    }
    sizes
}
