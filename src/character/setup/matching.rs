//! Gives parts the images near the model that are named for them.
//!
//! A part belongs to the set of its base map, or else of its own name. What is found here is only offered, by its
//! kind: which slot that is depends on the game, which these same files tell.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::candidates::{self, Candidate};
use super::conventions::{Kind, MAPS, Serves};
use super::map_names::{MapName, number_distance};
use super::words::Words;
use super::{map_content, roles};
use crate::character::import::{Imported, ImportedPart, Link, Texture};
use crate::character::textures::Loader;
use crate::document::Role;
use crate::library::Slot;

/// How well a file suits a part, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Basis {
    BaseMap,
    PartName,
    /// The file's name has the part's words and more.
    LongerName,
    /// The file is for the part's area of this character.
    Area,
    Shared,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    basis: Basis,
    distance: u32,
}

/// The names that a part goes by.
struct Owner {
    base: Option<Words>,
    names: Vec<Words>,
    role: Role,
}

pub fn offer_maps(model: &mut Imported, loader: &Loader) {
    let model_name = Words::of(&model.name);
    let mut vocabulary: HashSet<String> = candidates::vocabulary_of(&model_name).collect();
    for part in &model.parts {
        let owner = Owner::of(part, Role::Body);
        vocabulary.extend(owner.base.iter().chain(&owner.names).flat_map(candidates::vocabulary_of));
    }
    let linked = linked_files(model, loader);
    let own_folders = linked.iter().filter_map(|path| path.parent()).collect();
    let found = candidates::find(loader.folder, &vocabulary, &own_folders);
    let (bases, mut others): (Vec<_>, Vec<_>) = found.iter().partition(|file| file.name.kind.is_none_or(Kind::is_base));
    others.retain(|file| !linked.contains(file.path));
    let lacks_base = model.parts.iter().any(|part| !part.textures.contains_key(&Slot::BaseColor));
    if others.is_empty() && (bases.is_empty() || !lacks_base) {
        return;
    }
    let roles: Vec<Role> = roles::decide(model).into_iter().map(|decision| decision.role).collect();
    attach_base_maps(model, &roles, &bases, &model_name);

    let linked = linked_files(model, loader);
    let own_folders: HashSet<&Path> = linked.iter().filter_map(|path| path.parent()).collect();
    let is_for_others = |folder: &Path| {
        let has_base_maps = bases.iter().any(|file| file.name.kind.is_some() && file.path.parent() == Some(folder));
        has_base_maps && folder != loader.folder.home && !own_folders.contains(folder)
    };
    let owners: Vec<Owner> = model.parts.iter().zip(roles).map(|(part, role)| Owner::of(part, role)).collect();
    for kind in &MAPS.kinds {
        let mut best: Vec<Option<(Fit, &Candidate)>> = vec![None; owners.len()];
        for file in others.iter().filter(|file| file.name.kind.is_some_and(|own| own.id == kind.id)) {
            let mut fits: Vec<Option<Fit>> = owners.iter().map(|owner| owner.fit(file, kind, &model_name)).collect();
            if file.path.parent().is_some_and(is_for_others) {
                fits.iter_mut().for_each(|fit| *fit = fit.filter(|fit| fit.basis < Basis::Area));
            }
            if kind.serves == Serves::Set {
                keep_closest(&mut fits);
            }
            if kind.covers_legs {
                keep_legs(&mut fits, model, loader, file);
            }
            for (best, fit) in best.iter_mut().zip(fits) {
                if let Some(fit) = fit
                    && best.is_none_or(|(known, _)| fit < known)
                {
                    *best = Some((fit, file));
                }
            }
        }
        for (part, best) in model.parts.iter_mut().zip(best) {
            if let Some((fit, file)) = best
                && !part.refused.contains(&kind.id.as_str())
            {
                part.offered.entry(&kind.id).or_insert_with(|| fit.texture(file));
            }
        }
    }
}

fn linked_files(model: &Imported, loader: &Loader) -> HashSet<PathBuf> {
    let bases = model.parts.iter().filter_map(|part| part.textures.get(&Slot::BaseColor));
    bases.filter_map(|texture| loader.path_of(&texture.link)).collect()
}

/// A map is painted for one UV layout, so it goes only to the parts that it suits best.
fn keep_closest(fits: &mut [Option<Fit>]) {
    let closest = fits.iter().flatten().min().copied();
    fits.iter_mut().filter(|fit| **fit != closest).for_each(|fit| *fit = None);
}

/// `Body_Stockings` could be for `Body1` or `Body2`. It is for the one whose legs it covers.
fn keep_legs(fits: &mut [Option<Fit>], model: &Imported, loader: &Loader, file: &Candidate) {
    let base_of = |index: usize| model.parts[index].textures.get(&Slot::BaseColor).map(|texture| &texture.link);
    let rivals: Vec<usize> = (0..fits.len()).filter(|&index| fits[index].is_some()).collect();
    if rivals.iter().all(|&index| base_of(index) == base_of(rivals[0])) {
        return;
    }
    let Ok(mask) = loader.get(&Link::Found(file.path.to_owned())) else { return };
    let scores = map_content::leg_cover(&mask.pixels(), model, &rivals);
    let Some((&winner, _)) = rivals.iter().zip(scores).max_by(|a, b| a.1.total_cmp(&b.1)) else { return };
    for index in rivals.into_iter().filter(|&index| base_of(index) != base_of(winner)) {
        fits[index] = None;
    }
}

fn attach_base_maps(model: &mut Imported, roles: &[Role], files: &[&Candidate], model_name: &Words) {
    let has_none = model.parts.iter().all(|part| !part.textures.contains_key(&Slot::BaseColor));
    for (part, &role) in model.parts.iter_mut().zip(roles) {
        if part.textures.contains_key(&Slot::BaseColor) || part.hidden.is_some() {
            continue;
        }
        let owner = Owner::of(part, role);
        let mut fitting = Vec::new();
        for &file in files {
            let fit = match (file.name.kind, model.may_lack_links) {
                (Some(_), true) => owner.loose_base_fit(&file.name.set, model_name, has_none),
                (Some(_), false) | (None, true) => owner.name_fit(&file.name.set).filter(|fit| fit.distance == 0),
                (None, false) => None,
            };
            fitting.extend(fit.map(|fit| (fit, file)));
        }
        fitting.sort_by_key(|(fit, file)| (*fit, file.name.kind.is_none()));
        let Some(&(fit, file)) = fitting.first() else { continue };
        // A guess between two characters' files would be wrong half of the time.
        let is_tied = fitting.iter().any(|(other, rival)| *other == fit && rival.name.set.words != file.name.set.words);
        if fit.basis == Basis::PartName || !is_tied {
            part.textures.insert(Slot::BaseColor, fit.texture(file));
            if !part.has_own_tint {
                part.material.base_color = glam::Vec3::ONE.extend(part.material.base_color.w);
            }
        }
    }
}

impl Fit {
    fn texture(self, file: &Candidate) -> Texture {
        let reason = match self.basis {
            Basis::BaseMap => "its name goes with the base map's",
            Basis::PartName | Basis::LongerName => "its name goes with the part's",
            Basis::Area => "it is named for this area of the character",
            Basis::Shared => "characters share this kind of map, and this one's name is the closest",
        };
        Texture::new(Link::Found(file.path.to_owned()), reason)
    }
}

fn same_set(a: &Words, b: &Words) -> Option<u32> {
    if a.is_within(b) && b.is_within(a) { number_distance(a, b) } else { None }
}

impl Owner {
    fn of(part: &ImportedPart, role: Role) -> Self {
        let base = part.textures.get(&Slot::BaseColor).map(|texture| MapName::base_set(texture.link.name()));
        let names = [part.split_from.as_ref().unwrap_or(&part.name), &part.engine_material];
        let names = names.into_iter().map(|name| MapName::base_set(name)).filter(|set| !set.words.is_empty());
        Self { base, names: names.collect(), role }
    }

    fn name_fit(&self, set: &Words) -> Option<Fit> {
        let distance = self.names.iter().filter_map(|name| same_set(name, set)).min()?;
        Some(Fit { basis: Basis::PartName, distance })
    }

    /// For a format whose materials often name no texture, since an engine was to do that.
    fn loose_base_fit(&self, set: &Words, model_name: &Words, by_area: bool) -> Option<Fit> {
        if let Some(fit) = self.name_fit(set) {
            return Some(fit);
        }
        let character = without_areas(set);
        let strangers = (character.words.len().saturating_sub(character.count_shared(model_name))) as u32;
        let within = self.names.iter().filter(|name| name.is_within(set));
        if let Some(numbers) = within.filter_map(|name| number_distance(name, set)).min() {
            return Some(Fit { basis: Basis::LongerName, distance: 2 * strangers + numbers });
        }
        let area = match self.role {
            Role::Hair => &MAPS.hair_words,
            Role::Face | Role::Eye | Role::Brow => &MAPS.face_words,
            Role::Body | Role::Skin => &MAPS.body_words,
            Role::Overlay | Role::Hidden => return None,
        };
        let is_for_area = by_area && set.mentions(area) && character.count_shared(model_name) > 0;
        if is_for_area { Some(Fit { basis: Basis::Area, distance: strangers }) } else { None }
    }

    fn fit(&self, file: &Candidate, kind: &Kind, model_name: &Words) -> Option<Fit> {
        let set = &file.name.set;
        let is_on_face = matches!(self.role, Role::Face | Role::Eye | Role::Brow);
        // The body's ramp has the skin's row, which the hair's lacks.
        let is_wrong_area = kind.serves == Serves::Area && is_on_face && set.mentions(&MAPS.hair_words);
        if is_wrong_area || (kind.serves == Serves::Face && self.role != Role::Face && set.words.is_empty()) {
            return None;
        }
        if let Some(distance) = self.base.as_ref().and_then(|base| same_set(base, set)) {
            return Some(Fit { basis: Basis::BaseMap, distance });
        }
        if let Some(fit) = self.name_fit(set) {
            return Some(fit);
        }
        let sets = || self.base.iter().chain(&self.names).chain([model_name]);
        let shared = sets().map(|own| own.count_shared(set)).max().unwrap_or(0);
        let strangers = set.words.len().saturating_sub(shared) as u32;
        match kind.serves {
            Serves::Set => {
                // `Body_LightMap` beside `Ann_Body_Color`: the character's name is all that the file leaves out.
                let base = self.base.as_ref()?;
                let is_shortened = set.words.len() > without_areas(set).words.len() && set.is_within(base);
                let distance = number_distance(base, set).filter(|_| is_shortened)?;
                let left_out = base.words.len().saturating_sub(set.words.len()) as u32;
                Some(Fit { basis: Basis::LongerName, distance: 2 * left_out + distance })
            }
            Serves::Area => {
                let character = without_areas(set);
                let is_same_area = set.mentions(&MAPS.hair_words) == (self.role == Role::Hair)
                    && (is_on_face || !set.mentions(&MAPS.face_words));
                let own = sets().find(|own| is_same_area && character.is_within(own))?;
                let left_out = own.words.len().saturating_sub(character.words.len()) as u32;
                Some(Fit { basis: Basis::Area, distance: 3 * left_out + number_distance(own, set).unwrap_or(2) })
            }
            Serves::Face if self.role != Role::Face => None,
            Serves::Face | Serves::All => Some(Fit { basis: Basis::Shared, distance: strangers }),
        }
    }
}

fn without_areas(set: &Words) -> Words {
    set.without(&MAPS.hair_words).without(&MAPS.body_words).without(&MAPS.face_words)
}
