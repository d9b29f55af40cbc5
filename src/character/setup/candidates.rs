//! The images near a model that could be its maps, without those of other characters.

use std::collections::HashSet;
use std::path::Path;

use rayon::prelude::*;

use super::conventions::Serves;
use super::map_names::MapName;
use super::words::Words;
use crate::character::files::{Folder, MODEL_EXTENSIONS, file_name, has_extension, is_image};

/// Each is compared with each part, so only the likeliest are kept.
const MOST_CANDIDATES: usize = 1_000;

pub struct Candidate<'a> {
    pub path: &'a Path,
    pub name: MapName,
}

/// Nearest first. `vocabulary` has the words of the model's own names, and `own_folders` hold its own textures.
pub fn find<'a>(folder: &'a Folder, vocabulary: &HashSet<String>, own_folders: &HashSet<&Path>) -> Vec<Candidate<'a>> {
    let models = folder.files().iter().filter(|path| has_extension(path, &MODEL_EXTENSIONS));
    let mut other_homes: HashSet<&Path> = models.filter_map(|path| path.parent()).collect();
    other_homes.retain(|home| !folder.home.starts_with(home) && !own_folders.iter().any(|own| own.starts_with(home)));
    let consider = |(place, path): (usize, &'a std::path::PathBuf)| {
        if !is_image(path) || (!other_homes.is_empty() && path.ancestors().any(|above| other_homes.contains(above))) {
            return None;
        }
        let name = MapName::of(&file_name(path));
        let known = count_known(&name.set, vocabulary);
        let is_shared = name.kind.is_some_and(|kind| kind.serves != Serves::Set || name.set.words.is_empty());
        if known == 0 && !is_shared {
            return None;
        }
        let strangeness = (name.set.words.len() - known, name.kind.is_none(), name.set.numbers.len());
        Some((strangeness, place, Candidate { path, name }))
    };
    let mut found: Vec<_> = folder.files().par_iter().enumerate().filter_map(consider).collect();
    found.sort_by_key(|(strangeness, place, _)| (*strangeness, *place));
    found.truncate(MOST_CANDIDATES);
    found.sort_by_key(|(_, place, _)| *place);
    found.into_iter().map(|(_, _, candidate)| candidate).collect()
}

/// A name's words, and its neighbouring words joined, since another file may spell them as one.
pub fn vocabulary_of(words: &Words) -> impl Iterator<Item = String> {
    words.words.iter().cloned().chain(words.words.windows(2).map(|pair| pair.concat()))
}

fn count_known(set: &Words, vocabulary: &HashSet<String>) -> usize {
    let mut is_known: Vec<bool> = set.words.iter().map(|word| vocabulary.contains(word)).collect();
    for (index, pair) in set.words.windows(2).enumerate() {
        if vocabulary.contains(&pair.concat()) {
            is_known[index..index + 2].fill(true);
        }
    }
    is_known.into_iter().filter(|is_known| *is_known).count()
}
