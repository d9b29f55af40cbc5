//! The tables in `assets/conventions`, which describe their own fields.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::words::Terms;
use crate::document::Role;
use crate::library::Slot;

pub static ROLES: LazyLock<Roles> = LazyLock::new(|| parse(include_str!("../../../assets/conventions/roles.toml")));
pub static MAPS: LazyLock<Maps> = LazyLock::new(|| parse(include_str!("../../../assets/conventions/maps.toml")));
pub static GAMES: LazyLock<Games> = LazyLock::new(|| parse(include_str!("../../../assets/conventions/games.toml")));
pub static UNITY: LazyLock<Unity> = LazyLock::new(|| parse(include_str!("../../../assets/conventions/unity.toml")));

fn parse<T: DeserializeOwned>(text: &str) -> T {
    toml::from_str(text).expect("the bundled tables are valid")
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Roles {
    pub false_friends: Terms,
    pub false_compounds: Terms,
    pub mouth: Terms,
    pub shades: Terms,
    pub helpers: Terms,
    pub spare_shapes: Terms,
    pub moods: Terms,
    pub default_materials: Terms,
    pub props: Terms,
    pub metals: Terms,
    pub leathers: Terms,
    pub names: Vec<RoleNames>,
    pub bones: Bones,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RoleNames {
    pub role: Role,
    pub terms: Terms,
    #[serde(default)]
    pub is_vague: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bones {
    pub head: Terms,
    pub eye: Terms,
    pub left: Terms,
    pub right: Terms,
    pub suffixes: Terms,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Maps {
    pub texture_folders: Terms,
    pub model_folders: Terms,
    pub fillers: Terms,
    pub hair_words: Terms,
    pub body_words: Terms,
    pub face_words: Terms,
    pub kinds: Vec<Kind>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Kind {
    pub id: String,
    pub slot: Option<Slot>,
    pub parameter: Option<String>,
    pub names: Terms,
    pub endings: Terms,
    pub properties: Vec<String>,
    pub yields_to: Vec<String>,
    pub serves: Serves,
    pub covers_legs: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Serves {
    #[default]
    Set,
    Area,
    Face,
    All,
}

impl Kind {
    pub fn is_base(&self) -> bool {
        self.slot == Some(Slot::BaseColor)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Games {
    pub games: Vec<Game>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Game {
    pub title: String,
    pub look: String,
    pub look_sign: String,
    pub signs: Vec<String>,
    pub hints: Vec<String>,
    pub base_names: Vec<Vec<String>>,
    pub slots: BTreeMap<String, Slot>,
    pub ramp_rows: Vec<u32>,
    pub ramp_slots: Vec<Slot>,
    pub face_sdf_by_cosine: bool,
    pub backs_use_uv2: bool,
    pub outline_alpha: Option<f32>,
    pub pale_stockings: BTreeMap<String, [f64; 3]>,
    pub face_row: Option<FaceRow>,
    pub unless_normal_map: Option<NormalMapCheck>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FaceRow {
    pub slot: Slot,
    pub rows: u32,
    pub first: u32,
    pub usual: u32,
    pub parameter: String,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NormalMapCheck {
    pub kind: String,
    pub but_for: String,
}

/// Properties, each with the values that count.
pub type Conditions = BTreeMap<String, Vec<f32>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Unity {
    pub tints: Vec<Tint>,
    pub blend: Conditions,
    pub cut_out: Conditions,
    pub cutoff: Vec<String>,
    pub shaders: Vec<UnityShader>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tint {
    pub texture: String,
    pub color: String,
    #[serde(default)]
    pub is_linear: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct UnityShader {
    pub look: String,
    pub signs: Vec<String>,
    pub when: Conditions,
    pub back_uvs: Option<String>,
    pub cull: Option<String>,
    pub outline_width: Option<String>,
    pub switches: BTreeMap<String, String>,
    pub fixed: BTreeMap<String, f64>,
    pub colors: BTreeMap<String, String>,
    pub numbers: BTreeMap<String, String>,
    pub factors: BTreeMap<String, f32>,
}
