//! Tells which game a model is from, and puts the maps on offer into that game's slots.

use std::collections::BTreeMap;

use super::conventions::{GAMES, Game, Kind, MAPS, Serves};
use super::map_content::{self, SweepChannel};
use super::map_names::{self, MapName};
use super::words::Words;
use crate::character::import::{Imported, Texture};
use crate::character::textures::Loader;
use crate::library::Slot;

#[derive(Clone, Debug)]
pub struct Origin {
    pub game: &'static Game,
    /// Whether it has the game's maps, and not only its way of naming.
    pub has_maps: bool,
    pub reason: String,
}

impl Origin {
    fn new(game: &'static Game, example: &Texture, has_maps: bool) -> Self {
        Self { game, has_maps, reason: format!("`{}` is named as {}'s maps are", example.link.name(), game.title) }
    }
}

/// The game that the names of the base maps point to, whatever other maps there are.
pub fn origin_by_names(model: &Imported) -> Option<Origin> {
    GAMES.games.iter().find_map(|game| Some(Origin::new(game, base_named_for(game, model)?, false)))
}

/// The games that the model shows signs of, likeliest first.
fn origins(model: &Imported, loader: &Loader) -> Vec<Origin> {
    let mut offered: BTreeMap<&str, &Texture> = BTreeMap::new();
    for (kind, texture) in model.parts.iter().flat_map(|part| &part.offered) {
        offered.entry(kind).or_insert(texture);
    }
    let mut scored = Vec::new();
    for game in &GAMES.games {
        if let Some(check) = &game.unless_normal_map
            && game.signs.iter().any(|sign| offered.contains_key(&**sign))
            && !offered.contains_key(&*check.but_for)
            && let Some(Ok(image)) = offered.get(&*check.kind).map(|texture| loader.get(&texture.link))
            && map_content::is_normal_map(&image.pixels())
        {
            continue;
        }
        let found =
            |kinds: &[String]| kinds.iter().filter_map(|kind| offered.get(&**kind).copied()).collect::<Vec<_>>();
        let mut signs = found(&game.signs);
        signs.extend(plain_ramps(model).find(|ramp| fits_rows(game, ramp, loader)));
        let hints = found(&game.hints);
        let base = base_named_for(game, model);
        let score = 3 * signs.len() + 2 * usize::from(base.is_some()) + hints.len();
        let Some(example) = signs.first().or(hints.first()).copied().or(base) else { continue };
        scored.push((score, Origin::new(game, example, !signs.is_empty() || !hints.is_empty())));
    }
    scored.sort_by_key(|(score, _)| std::cmp::Reverse(*score));
    scored.into_iter().map(|(_, origin)| origin).collect()
}

/// A ramp whose name does not say which kind it is.
fn is_plain_ramp(kind: &Kind) -> bool {
    kind.serves == Serves::Area && kind.slot.is_none()
}

fn plain_ramps(model: &Imported) -> impl Iterator<Item = &Texture> {
    let kinds = MAPS.kinds.iter().filter(|kind| is_plain_ramp(kind));
    kinds.flat_map(|kind| model.parts.iter().filter_map(|part| part.offered.get(&*kind.id)))
}

fn fits_rows(game: &Game, ramp: &Texture, loader: &Loader) -> bool {
    loader.get(&ramp.link).is_ok_and(|image| game.ramp_rows.contains(&image.size[1]) && image.size[0] > image.size[1])
}

fn base_named_for<'a>(game: &Game, model: &'a Imported) -> Option<&'a Texture> {
    let mut bases = model.parts.iter().filter_map(|part| part.textures.get(&Slot::BaseColor));
    bases.find(|texture| {
        let words = Words::of(map_names::stem(texture.link.name()));
        let fits = |pattern: &Vec<String>| {
            pattern.iter().all(|word| words.has(word)) && words.words.len() >= pattern.len() + 2
        };
        game.base_names.iter().any(fits)
    })
}

/// Moves each offered map to its slot or parameter, and returns the likeliest game.
pub fn place_maps(model: &mut Imported, loader: &Loader) -> Option<Origin> {
    // A file's own normal map may be a game's map that only looks like one.
    for part in &mut model.parts {
        if let Some(texture) = part.textures.get(&Slot::NormalMap)
            && loader.is_present(&texture.link)
            && let Some(kind) = MapName::of(texture.link.name()).kind.filter(|kind| !kind.endings.0.is_empty())
            && kind.slot == Some(Slot::NormalMap)
        {
            part.offered.extend(part.textures.remove(&Slot::NormalMap).map(|texture| (&*kind.id, texture)));
        }
    }
    let origins = origins(model, loader);
    for part in &mut model.parts {
        let mut offered = std::mem::take(&mut part.offered);
        for kind in &MAPS.kinds {
            let Some(texture) = offered.remove(&*kind.id) else { continue };
            if let Some(parameter) = &kind.parameter {
                part.parameter_textures.insert(parameter, texture);
                continue;
            }
            for slot in slots_for(kind, &texture, &origins, loader) {
                let is_free = part.textures.get(&slot).is_none_or(|known| !loader.is_present(&known.link));
                if is_free && (loader.is_present(&texture.link) || !part.textures.contains_key(&slot)) {
                    part.textures.insert(slot, texture.clone());
                }
            }
        }
    }
    origins.into_iter().next()
}

fn slots_for(kind: &Kind, texture: &Texture, origins: &[Origin], loader: &Loader) -> Vec<Slot> {
    let mut games = origins.iter().map(|origin| origin.game);
    if is_plain_ramp(kind) {
        return games
            .find(|game| fits_rows(game, texture, loader))
            .map(|game| game.ramp_slots.clone())
            .unwrap_or_default();
    }
    if matches!(kind.slot, Some(Slot::FaceMap | Slot::FaceSdf))
        && let Ok(image) = loader.get(&texture.link)
        && let Some(channel) = map_content::sweep_channel(&image.pixels())
    {
        return vec![if channel == SweepChannel::Red { Slot::FaceSdf } else { Slot::FaceMap }];
    }
    games.find_map(|game| game.slots.get(&kind.id).copied()).or(kind.slot).into_iter().collect()
}
