//! A part as its file has it, and the textures that it names.

use std::collections::BTreeMap;
use std::path::PathBuf;

use glam::Vec3;

use crate::character::{AlphaMode, Bounds, Map, Material, PartValue, Vertex, mesh};
use crate::library::{Filter, Slot, Wrap};

#[derive(Default)]
pub struct ImportedPart {
    pub name: String,
    /// PMX's English name.
    pub other_name: String,
    pub mesh_name: String,
    /// The name of the material that a Unity project puts on it.
    pub engine_material: String,
    pub piece: Option<Piece>,
    /// The part that it would belong to if parts were whole materials.
    pub split_from: Option<String>,
    /// Whether it was parted from the rest of its material because of its mesh's name.
    pub is_named_by_mesh: bool,
    /// Why it is not drawn.
    pub hidden: Option<String>,
    pub triangles: Vec<[u32; 3]>,

    pub material: Material,
    pub has_default_material: bool,
    /// Whether its colour multiplies a base map. Otherwise a base map takes the colour's place.
    pub has_own_tint: bool,
    /// Whether its emission is certain to be meant.
    pub has_own_emission: bool,
    /// Whether its outline's width is in the model's own measure.
    pub has_own_outline: bool,
    /// Why its alpha mode is certain, where a format leaves that open.
    pub alpha_reason: Option<String>,
    /// Whether its back faces read the second UV set, where its Unity material says.
    pub stated_back_uvs: Option<bool>,
    /// Whether it only darkens what is behind it.
    pub is_shade: bool,
    /// Whether vertex colours are shown if the part ends up with no base colour map.
    pub paint_without_texture: bool,
    pub values: Vec<PartValue>,

    pub textures: BTreeMap<Slot, Texture>,
    /// A separate image for the base map's alpha.
    pub opacity: Option<Link>,
    /// Textures by their kind in `maps.toml`, until the game is known and with it their slots.
    pub offered: BTreeMap<&'static str, Texture>,
    /// Kinds of map that its Unity material does without.
    pub refused: Vec<&'static str>,
    /// Textures for the look's parameters of these names.
    pub parameter_textures: BTreeMap<&'static str, Texture>,
    pub maps: BTreeMap<Slot, Map>,
    /// The share of its weights that the eye bones have.
    pub eye_weight: f32,
}

/// Where in an FBX or OBJ scene one material lies on one object.
pub struct Piece {
    /// An index into the bones.
    pub object: usize,
    /// Its place among the object's pieces, in the order of their first faces, which is Unity's.
    pub submesh: usize,
    pub material: Option<u32>,
    pub geometry_name: String,
    /// Whether no earlier piece has its material.
    pub is_first: bool,
}

#[derive(Clone, Debug)]
pub struct Texture {
    pub link: Link,
    /// Unset, the slot decides.
    pub wrap: Option<[Wrap; 2]>,
    pub filter: Filter,
    /// Why the part has it.
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Link {
    /// A path as the model has it, which may well be wrong.
    Written(String),
    Found(PathBuf),
    Embedded {
        index: usize,
        name: String,
    },
    /// A texture that a Unity material names and its project lacks.
    Absent(String),
}

impl Texture {
    pub fn new(link: Link, reason: &str) -> Self {
        Self { link, wrap: None, filter: Filter::Linear, reason: reason.to_owned() }
    }

    pub fn in_file(link: Link) -> Self {
        Self::new(link, "the model names it")
    }
}

impl Link {
    pub fn name(&self) -> &str {
        match self {
            Self::Written(name) | Self::Embedded { name, .. } | Self::Absent(name) => name,
            Self::Found(path) => path.file_name().and_then(|name| name.to_str()).unwrap_or_default(),
        }
    }
}

impl ImportedPart {
    pub fn is_invisible(&self) -> bool {
        self.material.base_color.w <= 0.0
            && (self.material.alpha_from_pixels || self.material.alpha != AlphaMode::Opaque)
    }

    pub fn is_shown(&self) -> bool {
        self.hidden.is_none() && !self.is_invisible()
    }

    pub fn points<'a>(&'a self, vertices: &'a [Vertex]) -> impl Iterator<Item = Vec3> + 'a {
        self.triangles.as_flattened().iter().map(|&index| vertices[index as usize].position)
    }

    pub fn area(&self, vertices: &[Vertex]) -> f32 {
        let corners = self.triangles.iter().map(|triangle| mesh::corners(vertices, triangle));
        corners.map(|corners| mesh::area_normal(corners).length() / 2.0).sum()
    }

    /// Whether it is the size of a mouth, not of a face.
    pub fn is_small_feature(&self, vertices: &[Vertex]) -> bool {
        Bounds::of(self.points(vertices)).is_some_and(|bounds| bounds.size().x < 0.08)
    }

    /// The share of the head's movement that it follows.
    pub fn head_weight(&self, vertices: &[Vertex]) -> f32 {
        let weights = self.triangles.as_flattened().iter().map(|&index| vertices[index as usize].head_weight);
        weights.sum::<f32>() / (3 * self.triangles.len()).max(1) as f32
    }

    pub fn weight_on(&self, skin: &[[(u32, f32); 4]], bones: &[usize]) -> f32 {
        let weights = self.triangles.as_flattened().iter().filter_map(|&index| skin.get(index as usize)).flatten();
        weights.filter(|(on, _)| bones.contains(&(*on as usize))).map(|(_, weight)| weight).sum::<f32>()
            / (3 * self.triangles.len()).max(1) as f32
    }
}
