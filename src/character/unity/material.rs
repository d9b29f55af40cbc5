//! A `.mat` file, with the values that it inherits from its parents.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use glam::{Vec2, Vec4};
use serde_json::Value;

use super::project::{AssetKind, Project};
use super::yaml::{self, items, number, text};

const MATERIAL: u32 = 21;
const MOST_PARENTS: usize = 16;

#[derive(Default)]
pub struct UnityMaterial {
    pub name: String,
    /// Its own file and its parents'.
    pub files: Vec<PathBuf>,
    pub keywords: Vec<String>,
    pub queue: Option<f32>,
    /// Whether it is marked as solid, which only Unity's own shaders keep up to date.
    pub is_tagged_opaque: bool,
    pub textures: BTreeMap<String, TextureProperty>,
    pub numbers: BTreeMap<String, f32>,
    pub colors: BTreeMap<String, Vec4>,
}

pub struct TextureProperty {
    pub guid: Option<String>,
    pub scale: Vec2,
    pub offset: Vec2,
}

impl UnityMaterial {
    pub fn read(path: &Path, project: &mut Project) -> Option<Self> {
        let mut material = Self { name: crate::character::files::file_stem(path).into_owned(), ..Self::default() };
        let mut next = Some(path.to_owned());
        while let Some(path) = next.take().filter(|_| material.files.len() <= MOST_PARENTS) {
            let Some(document) = project.text(&path).and_then(|text| yaml::documents(&text, &[MATERIAL]).pop()) else {
                break;
            };
            material.add(&document.fields);
            material.files.push(path);
            next = yaml::guid(&document.fields["m_Parent"]).and_then(|guid| project.find(&guid, AssetKind::Material));
        }
        if material.files.is_empty() { None } else { Some(material) }
    }

    /// Adds what it does not have yet, since a variant is read before its parent.
    fn add(&mut self, fields: &Value) {
        if self.files.is_empty() {
            self.keywords.extend(items(&fields["m_ValidKeywords"]).iter().map(|keyword| text(keyword).to_owned()));
            self.keywords.extend(text(&fields["m_ShaderKeywords"]).split_whitespace().map(str::to_owned));
            self.is_tagged_opaque = fields["stringTagMap"]["RenderType"] == "Opaque";
        }
        self.queue = self.queue.or(number(&fields["m_CustomRenderQueue"]).filter(|queue| *queue >= 0.0));
        let saved = &fields["m_SavedProperties"];
        for (name, value) in properties(&saved["m_TexEnvs"]) {
            let pair =
                |value: &Value, default| Vec2::from(["x", "y"].map(|axis| number(&value[axis]).unwrap_or(default)));
            let (scale, offset) = (pair(&value["m_Scale"], 1.0), pair(&value["m_Offset"], 0.0));
            self.textures.entry(name).or_insert(TextureProperty {
                guid: yaml::guid(&value["m_Texture"]),
                scale,
                offset,
            });
        }
        for (name, value) in properties(&saved["m_Floats"]).chain(properties(&saved["m_Ints"])) {
            if let Some(value) = number(value) {
                self.numbers.entry(name).or_insert(value);
            }
        }
        for (name, value) in properties(&saved["m_Colors"]) {
            let channels = ["r", "g", "b", "a"].map(|channel| number(&value[channel]).unwrap_or(1.0));
            self.colors.entry(name).or_insert(channels.into());
        }
    }

    pub fn has(&self, property: &str) -> bool {
        self.numbers.contains_key(property) || self.colors.contains_key(property)
    }
}

fn properties(list: &Value) -> impl Iterator<Item = (String, &Value)> {
    items(list).iter().filter_map(|item| match item["first"]["name"].as_str() {
        // This is the form of Unity 5.
        Some(name) => Some((name.to_owned(), &item["second"])),
        None => item.as_object()?.iter().next().map(|(name, value)| (name.clone(), value)),
    })
}
