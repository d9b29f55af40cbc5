//! The joints of a person, and the names that skeletons give them in `assets/conventions/humanoid.toml`.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

use crate::character::Bone;

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    toml::from_str(include_str!("../../assets/conventions/humanoid.toml")).expect("the bundled table is valid")
});

/// The trunk's joints come first, then those of the left side, then those of the right. Each comes after its parent.
pub const COUNT: usize = TRUNK + 2 * SIDE;
const TRUNK: usize = 6;
const SIDE: usize = 24;

pub const HIPS: usize = 0;
pub const SPINE: usize = 1;
pub const CHEST: usize = 2;
const UPPER_CHEST: usize = 3;
pub const NECK: usize = 4;
pub const HEAD: usize = 5;

/// These count from a side's first joint. The fingers have three joints each, and the thumb is the first.
pub const SHOULDER: usize = 0;
pub const UPPER_ARM: usize = 1;
pub const LOWER_ARM: usize = 2;
pub const HAND: usize = 3;
pub const UPPER_LEG: usize = 4;
pub const LOWER_LEG: usize = 5;
pub const FOOT: usize = 6;
pub const EYE: usize = 8;
pub const FINGERS: std::ops::Range<usize> = 9..SIDE;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    prefixes: String,
    left: String,
    right: String,
    morphs: Vec<[String; 2]>,
    skeletons: Vec<Skeleton>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Skeleton {
    name: String,
    trunk: String,
    arm: String,
    leg: String,
    eye: String,
    fingers: String,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn joint(self, within_side: usize) -> usize {
        TRUNK + SIDE * self as usize + within_side
    }

    /// The way that its arm points in a T-pose, along X.
    pub fn sign(self) -> f32 {
        if self == Self::Left { 1.0 } else { -1.0 }
    }

    pub fn in_japanese(self) -> &'static str {
        if self == Self::Left { "左" } else { "右" }
    }
}

/// A joint's side and its number within that, unless it is of the trunk.
pub fn side_of(joint: usize) -> Option<(Side, usize)> {
    let number = joint.checked_sub(TRUNK)?;
    Some((Side::BOTH[number / SIDE], number % SIDE))
}

pub fn parent(joint: usize) -> Option<usize> {
    let Some((side, within)) = side_of(joint) else { return joint.checked_sub(1) };
    Some(match within {
        SHOULDER => UPPER_CHEST,
        UPPER_LEG => HIPS,
        EYE => HEAD,
        _ if FINGERS.contains(&within) && (within - FINGERS.start).is_multiple_of(3) => side.joint(HAND),
        _ => joint - 1,
    })
}

impl Skeleton {
    /// Each joint's name, without its side.
    fn names(&self) -> Vec<&str> {
        let side = [&self.arm, &self.leg, &self.eye, &self.fingers];
        [&self.trunk].into_iter().chain(side).chain(side).flat_map(|names| names.split_whitespace()).collect()
    }

    fn names_with_sides(&self, word: impl Fn(Side) -> &'static str) -> Vec<String> {
        let named = |(joint, name): (usize, &str)| side_of(joint).map_or("", |(side, _)| word(side)).to_owned() + name;
        self.names().into_iter().enumerate().map(named).collect()
    }
}

pub fn vrm_names() -> Vec<String> {
    TABLE.skeletons[0].names_with_sides(|side| if side == Side::Left { "left" } else { "right" })
}

pub fn mmd_names() -> Vec<String> {
    let row = TABLE.skeletons.iter().find(|skeleton| skeleton.name == "MMD").expect("the table has MMD's names");
    row.names_with_sides(Side::in_japanese)
}

/// The other name of a VRM expression or an MMD morph.
pub fn morph_alias(name: &str) -> Option<&'static str> {
    let pair = TABLE.morphs.iter().find(|pair| pair.iter().any(|own| own == name))?;
    Some(&pair[usize::from(pair[0] == name)])
}

fn plain(name: &str) -> String {
    let name = name.rsplit([':', '|']).next().unwrap_or_default();
    let name: String =
        name.nfkc().take(100).filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let without_prefix = TABLE.prefixes.split_whitespace().find_map(|prefix| name.strip_prefix(prefix));
    without_prefix.unwrap_or(&name).to_owned()
}

/// Each joint's bone, by the row of names that finds the most.
pub fn find_by_name(bones: &[Bone]) -> Vec<Option<usize>> {
    // A mesh may have a bone's name, and then it is the one without children.
    let mut has_children = vec![false; bones.len()];
    bones.iter().filter_map(|bone| bone.parent).for_each(|parent| has_children[parent] = true);
    let mut by_name: HashMap<String, usize> = HashMap::new();
    for (index, bone) in bones.iter().enumerate() {
        let known = by_name.entry(plain(&bone.name)).or_insert(index);
        if has_children[index] && !has_children[*known] {
            *known = index;
        }
    }
    by_name.remove("");
    let find = |(joint, name): (usize, &str)| {
        let name = plain(name);
        let Some((side, _)) = side_of(joint).filter(|_| !name.is_empty()) else { return by_name.get(&name).copied() };
        let words = if side == Side::Left { &TABLE.left } else { &TABLE.right }.split_whitespace();
        words
            .flat_map(|word| [format!("{word}{name}"), format!("{name}{word}")])
            .find_map(|name| by_name.get(&name).copied())
    };
    let rows =
        TABLE.skeletons.iter().rev().map(|row| row.names().into_iter().enumerate().map(find).collect::<Vec<_>>());
    rows.max_by_key(|found| found.iter().flatten().count()).unwrap_or_default()
}
