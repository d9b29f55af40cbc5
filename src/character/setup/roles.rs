//! Weighs all that is known of a part to find its role: its names, its texture's, its bones and its place.

use std::collections::HashMap;

use super::{map_names, names, places};
use crate::character::AlphaMode;
use crate::character::import::{Imported, ImportedPart, Link};
use crate::document::Role;
use crate::library::Slot;

/// The strongest ground for a role.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ground {
    Name,
    Texture,
    Place,
    /// The material is wholly see-through.
    Alpha,
    /// The file or the project switches it off, or it is of a kind that is not meant to be seen.
    Helper,
    Default,
}

impl Ground {
    pub fn id(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Texture => "texture",
            Self::Place => "place",
            Self::Alpha => "alpha",
            Self::Helper => "helper",
            Self::Default => "default",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Decision {
    pub role: Role,
    pub ground: Ground,
    pub reason: String,
}

struct Vote {
    role: Role,
    weight: f32,
    ground: Ground,
    reason: String,
}

/// One decision for each part.
pub fn decide(model: &Imported) -> Vec<Decision> {
    let mut users: HashMap<&Link, usize> = HashMap::new();
    for texture in model.parts.iter().filter_map(|part| part.textures.get(&Slot::BaseColor)) {
        *users.entry(&texture.link).or_default() += 1;
    }
    let mut ballots: Vec<Vec<Vote>> = model.parts.iter().map(name_votes).collect();
    let objections: Vec<Option<String>> =
        model.parts.iter().zip(&mut ballots).map(|(part, votes)| drop_misplaced(model, part, votes)).collect();
    let named: Vec<Option<Role>> =
        model.parts.iter().zip(&ballots).map(|(part, votes)| named_role(part, votes)).collect();
    let placed = places::roles(model, &named);

    let mut decisions = Vec::new();
    for (index, (part, mut votes)) in model.parts.iter().zip(ballots).enumerate() {
        if let Some(reason) = &part.hidden {
            decisions.push(Decision { role: Role::Hidden, ground: Ground::Helper, reason: reason.clone() });
            continue;
        }
        if part.is_invisible() {
            let reason = "its material is wholly see-through".to_owned();
            decisions.push(Decision { role: Role::Hidden, ground: Ground::Alpha, reason });
            continue;
        }
        if let Some(role) = placed[index] {
            let reason = match role {
                Role::Eye if part.eye_weight > 0.5 => "it follows the eye bones",
                _ => "it follows the head bone, and has that place and size on the head",
            };
            votes.push(Vote { role, weight: 2.0, ground: Ground::Place, reason: reason.to_owned() });
        }
        // One image for every part says nothing about any of them.
        if let Some(texture) = part.textures.get(&Slot::BaseColor).filter(|_| users.len() > 1) {
            let mut by_texture = Vec::from_iter(texture_vote(&texture.link, placed[index], users[&texture.link]));
            drop_misplaced(model, part, &mut by_texture);
            votes.extend(by_texture);
        }
        decisions.push(count(votes, objections[index].clone()));
    }
    decisions
}

/// The role of a wholly see-through part for when a morph brings it into sight. None if no morph does.
pub fn role_when_shown(model: &Imported, part: &ImportedPart) -> Option<Role> {
    let mut changes = model.rig.morphs.iter().flat_map(|morph| morph.changes_of(part.material.number));
    if part.hidden.is_some() || !part.is_invisible() || !changes.any(|change| change.adds_alpha()) {
        return None;
    }
    let mut votes = name_votes(part);
    drop_misplaced(model, part, &mut votes);
    match count(votes, None).role {
        // What comes and goes on the head is a blush, a tear or a mark of temper.
        Role::Body | Role::Face if part.head_weight(&model.vertices) > 0.9 => Some(Role::Overlay),
        role => Some(role),
    }
}

fn name_votes(part: &ImportedPart) -> Vec<Vote> {
    // A piece was split from its material just because its mesh's name says something else.
    let own_name = if part.is_named_by_mesh { &part.mesh_name } else { &part.name };
    let sources = [
        (own_name, 6.0, "its name"),
        (&part.other_name, 3.0, "its English name"),
        (&part.engine_material, 2.5, "its Unity material's name"),
        (&part.mesh_name, 1.2, "its mesh's name"),
    ];
    let mut votes = Vec::new();
    for (name, weight, source) in sources {
        if let Some(named) = names::role(name) {
            let weight = if named.is_vague { weight / 2.5 } else { weight };
            votes.push(Vote {
                role: named.role,
                weight,
                ground: Ground::Name,
                reason: format!("{source} is `{name}`"),
            });
        }
    }
    votes
}

/// The role that names alone give, if they are strong enough to need no look at the part's place.
fn named_role(part: &ImportedPart, votes: &[Vote]) -> Option<Role> {
    if !part.is_shown() {
        return Some(Role::Hidden);
    }
    votes.iter().filter(|vote| vote.weight > 2.0).max_by(|a, b| a.weight.total_cmp(&b.weight)).map(|vote| vote.role)
}

fn texture_vote(link: &Link, placed: Option<Role>, users: usize) -> Option<Vote> {
    let name = map_names::stem(link.name());
    let named = names::role(name)?;
    let role = match (named.role, placed) {
        // Eyes, brows and blushes are often painted on the face's image or the eyes'.
        (Role::Face | Role::Eye, Some(feature @ (Role::Eye | Role::Brow | Role::Overlay))) => feature,
        (role, _) => role,
    };
    // An image that is this part's alone, and has a telling name, outweighs a guess from its place.
    let weight = if named.is_vague {
        0.5
    } else if users == 1 {
        2.2
    } else {
        1.5
    };
    Some(Vote { role, weight, ground: Ground::Texture, reason: format!("its base map is `{name}`") })
}

/// Drops the votes for roles that the part is too far from the head to have, and says which was the strongest.
fn drop_misplaced(model: &Imported, part: &ImportedPart, votes: &mut Vec<Vote>) -> Option<String> {
    let skull = model.skull?;
    let is_possible = |role: Role| {
        let (radii, least_share) = match role {
            Role::Body | Role::Skin | Role::Hidden => return true,
            Role::Eye | Role::Brow => (1.6, 0.5),
            // A face may share its material with the neck and the arms.
            Role::Face => (1.7, 0.25),
            Role::Overlay => (3.0, 0.5),
            Role::Hair => (2.5, 0.02),
        };
        let follows_head = matches!(role, Role::Hair | Role::Overlay) && part.head_weight(&model.vertices) > 0.6;
        follows_head || skull.share_within(model, part, radii) >= least_share
    };
    let misplaced: Vec<Vote> = votes.extract_if(.., |vote| !is_possible(vote.role)).collect();
    let strongest = misplaced.into_iter().max_by(|a, b| a.weight.total_cmp(&b.weight))?;
    Some(format!("{}, but it is too far from the head to be {}", strongest.reason, strongest.role.id()))
}

fn count(mut votes: Vec<Vote>, objection: Option<String>) -> Decision {
    votes.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let total = |role: Role| votes.iter().filter(|vote| vote.role == role).map(|vote| vote.weight).sum::<f32>();
    // Reversed, so that of equal totals the one with the strongest vote wins.
    let Some(winner) = votes.iter().rev().max_by(|a, b| total(a.role).total_cmp(&total(b.role))) else {
        return match objection {
            Some(reason) => Decision { role: Role::Body, ground: Ground::Place, reason },
            None => {
                let reason = "neither its names nor its place say more".to_owned();
                Decision { role: Role::Body, ground: Ground::Default, reason }
            }
        };
    };
    let mut reasons: Vec<&str> = objection.as_deref().into_iter().collect();
    reasons.extend(votes.iter().filter(|vote| vote.role == winner.role).take(2).map(|vote| &*vote.reason));
    Decision { role: winner.role, ground: winner.ground, reason: reasons.join("; ") }
}

/// What follows from a role once the part's alpha is known.
pub fn settle(part: &mut ImportedPart, decision: &mut Decision, vertices: &[crate::character::Vertex]) {
    let is_painted = part.material.alpha == AlphaMode::Opaque && part.maps.contains_key(&Slot::BaseColor);
    if decision.role == Role::Overlay && is_painted {
        decision.role = Role::Face;
        decision.reason.push_str(", but it is solid, so it is a piece of the face and takes the face's shade");
        part.material.edge = false;
    }
    let is_unnamed_mouth =
        decision.role == Role::Face && decision.ground != Ground::Name && part.is_small_feature(vertices);
    if is_unnamed_mouth || names::is_mouth(&part.name) {
        part.material.edge = false;
    }
}
