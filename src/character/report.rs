//! What was decided about a model and what it lacks, for `inspect` and the editor's set-up card.

use std::borrow::Borrow;
use std::collections::BTreeMap;

use super::{Character, Model, Part};
use crate::compile::Shader;
use crate::document::{Look, Role, presets};
use crate::library::Slot;

/// Slots that a look reads if they are filled, and does not miss otherwise.
const OPTIONAL: [Slot; 13] = [
    Slot::Paint,
    Slot::BaseColor,
    Slot::NormalMap,
    Slot::Emission,
    Slot::Matcap,
    Slot::Toon,
    Slot::Stockings,
    Slot::Shade,
    Slot::ShadingShift,
    Slot::Rim,
    Slot::OutlineWidth,
    Slot::UvMask,
    Slot::HairShift,
];

pub struct Suggestion {
    /// A bundled look's name.
    pub look: &'static str,
    pub reason: String,
}

impl Model {
    pub fn suggestion(&self) -> Suggestion {
        let is_mtoon = self.parts.iter().any(|part| part.material.is_mtoon || part.material.is_unlit);
        let (look, reason) = match &self.origin {
            Some(origin) if origin.has_maps || !is_mtoon => (&*origin.game.look, &*origin.reason),
            _ if is_mtoon => ("mtoon", "its materials are MToon or unlit, and this look shows them as they were made"),
            _ if self.is_made_for_mmd() => (
                "mmd",
                "its materials have MMD's toons, sphere maps or highlights, and this look shows them as MMD does",
            ),
            _ if self.parts.iter().any(|part| part.role == Role::Face) => {
                (presets::DEFAULT, "it has a face and no game's maps, and this look needs none")
            }
            _ => ("cel", "it has no face and no game's maps, and this look needs neither"),
        };
        Suggestion { look, reason: reason.to_owned() }
    }

    /// Whether most of it is shaded by something that only MMD's own lighting shows. Without that, MMD draws it flat.
    fn is_made_for_mmd(&self) -> bool {
        let is_tuned = |part: &&Part| {
            let has_map = part.maps.contains_key(&Slot::Toon) || part.maps.contains_key(&Slot::Matcap);
            part.material.mmd.is_some_and(|mmd| has_map || mmd.specular.max_element() > 0.1)
        };
        let (tuned, plain): (Vec<&Part>, Vec<&Part>) =
            self.parts.iter().filter(|part| part.role != Role::Hidden).partition(is_tuned);
        let size = |parts: Vec<&Part>| parts.iter().map(|part| part.triangles.len()).sum::<usize>();
        size(tuned) > size(plain)
    }
}

impl Character {
    /// The strongest ground for a part's role as one word, and the whole reason.
    pub fn role_reason(&self, index: usize) -> (&'static str, &str) {
        let part = &self.model.parts[index];
        if self.parts[index].role == part.role { (part.role_from, &part.role_reason) } else { ("look", "you chose it") }
    }

    /// The parts with no base map, if most of the character has one, or if all of it is blank.
    pub fn untextured_parts(&self) -> Vec<usize> {
        let is_missing = |index: usize| {
            let user = (self.model.parts[index].name.clone(), Slot::BaseColor);
            self.missing.iter().any(|texture| texture.users.contains(&user))
        };
        let shown = (0..self.parts.len()).filter(|&index| self.parts[index].role != Role::Hidden);
        let (textured, mut bare): (Vec<usize>, Vec<usize>) =
            shown.partition(|&index| self.parts[index].maps.contains_key(&Slot::BaseColor) || is_missing(index));
        let size = |parts: &[usize]| parts.iter().map(|&index| self.model.parts[index].triangles.len()).sum::<usize>();
        let is_mostly_bare = textured.is_empty() || (size(&textured) < size(&bare) && textured.len() < bare.len());
        if is_mostly_bare && !self.is_blank() {
            return Vec::new();
        }
        // A veil of plain colour is as it should be.
        bare.retain(|&index| self.parts[index].role != Role::Overlay);
        bare
    }

    /// Whether a character has no texture at all, and no colours either that could be meant in their place.
    fn is_blank(&self) -> bool {
        let is_plain = |(part, dressing): (&Part, &super::dressed::Dressing)| {
            let color = part.material.base_color.truncate();
            let is_grey = color.max_element() - color.min_element() < 0.01;
            !dressing.maps.contains_key(&Slot::BaseColor) && is_grey
        };
        let is_character = self.model.head_bone.is_some() && self.model.parts.len() > 1;
        is_character && self.missing.is_empty() && self.model.parts.iter().zip(&self.parts).all(is_plain)
    }

    /// One sentence, if parts are left without a texture for no reason that is reported elsewhere.
    pub fn untextured_warning(&self) -> Option<String> {
        let remedy = "Put the images beside the model, or choose them in the editor's Parts tab.";
        if self.is_blank() {
            return Some(format!("{}: no part has a texture. {remedy}", self.model.name));
        }
        let parts = self.untextured_parts();
        if parts.is_empty() {
            return None;
        }
        Some(format!("{}: no texture was found for {}. {remedy}", self.model.name, self.list(&parts)))
    }

    /// For each slot that the look's shaders read, the parts that have no map in it.
    pub fn wanted_maps(&self, look: &Look, shaders: &[impl Borrow<Shader>]) -> BTreeMap<Slot, Vec<usize>> {
        let mut wanted: BTreeMap<Slot, Vec<usize>> = BTreeMap::new();
        for (index, part) in self.parts.iter().enumerate().filter(|(_, part)| part.role != Role::Hidden) {
            let Some(shader) = shaders.iter().map(Borrow::borrow).find(|shader| shader.shades(look, part.role)) else {
                continue;
            };
            for slot in shader.textures.iter().filter_map(|bound| bound.texture.slot()) {
                let is_lacking = match slot {
                    Slot::FaceMap | Slot::FaceSdf => part.role == Role::Face && part.face_projected,
                    _ => !part.maps.contains_key(&slot) && !OPTIONAL.contains(&slot),
                };
                if is_lacking && wanted.get(&slot).and_then(|parts| parts.last()) != Some(&index) {
                    wanted.entry(slot).or_default().push(index);
                }
            }
        }
        wanted
    }

    /// The names of these parts, for a sentence.
    pub fn list(&self, parts: &[usize]) -> String {
        const MOST_NAMED: usize = 6;
        let names: Vec<&str> = parts.iter().take(MOST_NAMED).map(|&index| &*self.model.parts[index].name).collect();
        match parts.len().saturating_sub(MOST_NAMED) {
            0 => names.join(", "),
            more => format!("{} and {more} more", names.join(", ")),
        }
    }
}
