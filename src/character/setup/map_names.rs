//! A map's file name as a kind and a set: `Avatar_Ann_Body1_LightMap.png` is the light map of `avatar ann body 1`.

use std::ops::Range;
use std::path::Path;

use super::conventions::{Kind, MAPS};
use super::words::Words;
use crate::character::files::is_image;

pub struct MapName {
    /// None for a name with no word for what the image is.
    pub kind: Option<&'static Kind>,
    pub set: Words,
}

impl MapName {
    pub fn of(path: &str) -> Self {
        Self::among(path, MAPS.kinds.iter())
    }

    /// The set of a file that is known to be a base map, or of a material, whatever other words its name has.
    pub fn base_set(path: &str) -> Words {
        Self::among(path, MAPS.kinds.iter().filter(|kind| kind.is_base())).set
    }

    fn among(path: &str, kinds: impl Iterator<Item = &'static Kind> + Clone) -> Self {
        let mut words = Words::of(without_copy_suffix(stem(path)));
        let mut best: Option<(&Kind, Vec<Range<usize>>)> = None;
        let mut best_rank = (0, 0);
        for kind in kinds.clone() {
            for term in &kind.names.0 {
                let Some(runs) = term.split('+').map(|part| words.find_run(part)).collect::<Option<Vec<_>>>() else {
                    continue;
                };
                let rank = (runs.iter().map(|run| run.end).max().unwrap_or(0), term.len());
                if rank > best_rank {
                    best = Some((kind, runs));
                    best_rank = rank;
                }
            }
        }
        if let Some((kind, runs)) = best {
            // Single letters after the kind mark a variant of the file, as in `_Color_A_L`.
            let is_kept = |(index, word): &(usize, String)| {
                !runs.iter().any(|run| run.contains(index)) && (*index < best_rank.0 || word.len() > 1)
            };
            words.words = words.words.into_iter().enumerate().filter(is_kept).map(|(_, word)| word).collect();
            return Self { kind: Some(kind), set: words.without(&MAPS.fillers) };
        }
        let mut set = words.without(&MAPS.fillers);
        let is_alone = words.words.len() < 2;
        let kind =
            kinds.into_iter().find(|kind| !is_alone && set.words.last().is_some_and(|last| kind.endings.has(last)));
        if kind.is_some() {
            set.words.pop();
        }
        Self { kind, set }
    }
}

/// The file's name without its folders, and without its extension if that is an image's.
pub fn stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    match name.rsplit_once('.') {
        Some((stem, _)) if is_image(Path::new(name)) => stem,
        _ => name,
    }
}

/// `Ann_Body` for `Ann_Body_Color`.
pub fn without_base_word(stem: &str) -> &str {
    let is_base_word = |word: &str| {
        let word = word.to_lowercase();
        MAPS.kinds.iter().any(|kind| kind.is_base() && (kind.names.has(&word) || kind.endings.has(&word)))
    };
    match stem.rsplit_once(['_', '-', ' ']) {
        Some((name, last)) if is_base_word(last) && !name.is_empty() => name,
        _ => stem,
    }
}

/// Without the number that Windows (` (2)`), Blender (`.001`) or an asset extractor (` #1234`) gives a copy.
fn without_copy_suffix(stem: &str) -> &str {
    let before_number = stem.trim_end_matches(')').trim_end_matches(|letter: char| letter.is_ascii_digit());
    match before_number.strip_suffix(['(', '.', '#']) {
        Some(name) if before_number.len() < stem.len() => name.trim_end(),
        _ => stem,
    }
}

/// How far apart two names' numbers are: 0 if the same, 1 if one only adds some, and None if they disagree.
pub fn number_distance(a: &Words, b: &Words) -> Option<u32> {
    let is_within = |few: &Words, many: &Words| few.numbers.iter().all(|number| many.numbers.contains(number));
    match (is_within(a, b), is_within(b, a)) {
        (true, true) => Some(0),
        (false, false) => None,
        _ => Some(1),
    }
}
