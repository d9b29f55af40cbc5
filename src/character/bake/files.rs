//! A bake as PNG files, named so that they go to their parts when they are put near the model.

use std::path::Path;

use rayon::prelude::*;

use super::{BAKED_SLOTS, MapSet, Progress, layouts};
use crate::character::Character;
use crate::character::setup::map_names;
use crate::library::Slot;
use crate::util::images::Image;
use crate::util::{files, names};

/// A text chunk that marks a file as a bake. Without it, the maps would make the model pass for a game's.
const MARK: (&str, &str) = ("Software", "celgraph bake");
const OPENNESS_ENDING: &str = "AO";

pub struct BakedFiles {
    pub written: Vec<std::path::PathBuf>,
    /// The parts whose UVs overlap, so that their files hold materials but no shade.
    pub parts_in_vertices: Vec<usize>,
}

pub fn is_baked_file(bytes: &[u8]) -> bool {
    let mark = [MARK.0, "\0", MARK.1].concat();
    bytes[..bytes.len().min(128)].windows(mark.len()).any(|window| window == mark.as_bytes())
}

fn ending(slot: Slot) -> &'static str {
    match slot {
        Slot::LightMap => "LightMap",
        Slot::GenshinLightMap => "GenshinLightMap",
        Slot::ZzzLight => "N",
        Slot::ZzzData1 => "M",
        Slot::ZzzData2 => "A",
        Slot::CoolRamp => "Cool_Ramp",
        Slot::WarmRamp => "Warm_Ramp",
        _ => "Shadow_Ramp",
    }
}

impl Character {
    /// Writes the maps that the parts lack. Unless `may_replace`, nothing is written if any of the files is there.
    pub fn write_bake(&self, folder: &Path, may_replace: bool, progress: Progress) -> Result<BakedFiles, String> {
        let bake = self.bake(progress);
        let mut stems: Vec<String> = Vec::new();
        // A slot of None is the plain occlusion.
        let mut planned: Vec<(std::path::PathBuf, &MapSet, Option<Slot>)> = Vec::new();
        for set in &bake.sets {
            let stem =
                names::unique(&self.stem_of(set), |stem| stems.iter().any(|known| known.eq_ignore_ascii_case(stem)));
            let path = |ending: &str| folder.join(format!("{stem}_{ending}.png"));
            let slots = BAKED_SLOTS.into_iter().filter(|&slot| self.lacks(set, slot));
            planned.extend(slots.map(|slot| (path(ending(slot)), set, Some(slot))));
            if set.parts.iter().any(|&part| !self.parts[part].role.is_on_face()) {
                planned.push((path(OPENNESS_ENDING), set, None));
            }
            stems.push(stem);
        }
        if !may_replace && let Some((path, ..)) = planned.iter().find(|(path, ..)| path.exists()) {
            return Err(already_there(path));
        }
        std::fs::create_dir_all(folder)
            .map_err(|error| files::FileError::Write(folder.to_owned(), error.kind()).to_string())?;
        planned.par_iter().try_for_each(|(path, set, slot)| {
            let image = match slot {
                Some(slot) => layouts::image(&set.texels, *slot),
                None => layouts::openness_image(&set.texels),
            };
            files::write_atomically(path, &marked_png(&image)).map_err(|error| error.to_string())
        })?;
        let in_vertices = bake.sets.iter().filter(|set| set.texels.is_in_vertices).flat_map(|set| &set.parts);
        Ok(BakedFiles {
            written: planned.into_iter().map(|(path, ..)| path).collect(),
            parts_in_vertices: in_vertices.copied().filter(|&part| !self.parts[part].role.is_on_face()).collect(),
        })
    }

    /// What lies on the face reads only ramps. An earlier bake's file is no map of the model's own.
    fn lacks(&self, set: &MapSet, slot: Slot) -> bool {
        let is_ramp = !slot.usage().has_mips();
        let mut parts = set.parts.iter().map(|&part| &self.parts[part]);
        parts.any(|part| {
            (is_ramp || !part.role.is_on_face()) && (self.model.has_baked_files || !part.maps.contains_key(&slot))
        })
    }

    /// The base map's name without its word for colour, or else the part's name.
    fn stem_of(&self, set: &MapSet) -> String {
        let first = set.parts[0];
        let base = self.parts[first].maps.get(&Slot::BaseColor).map(|map| map_names::stem(&map.name));
        let name = base.filter(|name| !name.is_empty()).unwrap_or(&self.model.parts[first].name);
        names::file_stem(map_names::without_base_word(name))
    }
}

pub fn already_there(path: &Path) -> String {
    format!(
        "{}: this file is already there. Choose another place, or replace it with `celgraph bake` and --force.",
        path.display()
    )
}

fn marked_png(image: &Image) -> Vec<u8> {
    let encode = || -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, image.width(), image.height());
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        encoder.add_text_chunk(MARK.0.to_owned(), MARK.1.to_owned())?;
        let mut writer = encoder.write_header()?;
        writer.write_image_data(image.as_bytes())?;
        writer.finish()?;
        Ok(bytes)
    };
    encode().expect("PNG holds any image of 8 bits")
}
