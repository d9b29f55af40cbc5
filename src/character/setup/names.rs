//! What the name of a material, a mesh or a bone says, by the vocabulary in `roles.toml`.

use super::conventions::{MAPS, ROLES};
use super::words::Words;
use crate::document::Role;

#[derive(Clone, Copy, PartialEq)]
pub struct NamedRole {
    pub role: Role,
    /// Whether the word is one that whole models are often called.
    pub is_vague: bool,
}

pub fn role(name: &str) -> Option<NamedRole> {
    let plain = ROLES.false_friends.0.iter().fold(name.to_owned(), |name, term| name.replace(term, " "));
    let words = Words::of(&plain);
    if let Some(row) = ROLES.names.iter().find(|row| words.mentions(&row.terms)) {
        return Some(NamedRole { role: row.role, is_vague: row.is_vague });
    }
    // Compounds without a capital, such as "fronthair".
    let words = words.without(&ROLES.false_compounds).words;
    let is_in_compound =
        |role: &Role| words.iter().any(|word| word.starts_with(role.id()) || word.ends_with(role.id()));
    let role = [Role::Hair, Role::Face, Role::Skin].into_iter().find(is_in_compound)?;
    Some(NamedRole { role, is_vague: false })
}

pub fn is_mouth(name: &str) -> bool {
    role(name).is_some_and(|named| named.role == Role::Face) && Words::of(name).mentions(&ROLES.mouth)
}

/// Whether a material has no name, or one that a program gave it.
pub fn is_default_material(name: &str) -> bool {
    let words = Words::of(name);
    ROLES.default_materials.has(&words.words.concat()) || words.without(&MAPS.fillers).words.is_empty()
}

/// The level of detail that a mesh's name gives, as in `Body_LOD2`.
pub fn detail_level(name: &str) -> Option<u32> {
    let name = name.to_lowercase();
    let (before, level) = name.rsplit_once("lod")?;
    if before.ends_with(char::is_alphabetic) { None } else { level.trim_start_matches('_').parse().ok() }
}

pub fn is_head_bone(name: &str) -> bool {
    let words = Words::of(name).without(&ROLES.bones.suffixes);
    words.words.last().is_some_and(|word| ROLES.bones.head.has(word)) && !words.has("fore")
}

pub fn is_eye_bone(name: &str) -> bool {
    let words = Words::of(name).without(&ROLES.bones.left).without(&ROLES.bones.right);
    side(name).is_some() && words.words.last().is_some_and(|word| ROLES.bones.eye.has(word))
}

/// 1 for a bone of the character's left, -1 for one of the right.
pub fn side(name: &str) -> Option<f32> {
    let words = Words::of(name);
    if words.mentions(&ROLES.bones.left) {
        Some(1.0)
    } else if words.mentions(&ROLES.bones.right) {
        Some(-1.0)
    } else {
        None
    }
}
