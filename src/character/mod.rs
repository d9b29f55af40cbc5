//! Models: importing them, finding their parts' roles and maps, and baking what they lack.
//!
//! An importer fills an [`import::Imported`] in the file's own terms, and `unity` adds what a project around it says.
//! `setup` decides roles, maps and alpha from that evidence. The result is a [`Model`], which is Y up and faces +Z.
//! A [`Character`] is a model with one look's choices laid over it.

mod assembly;
mod bake;
mod dressed;
mod face_maps;
pub mod face_masks;
mod face_shape;
mod files;
mod head;
mod import;
mod material;
mod mesh;
mod model;
mod neutral;
pub mod paint;
mod part_values;
mod posing;
pub mod report;
pub mod rig;
mod setup;
mod shapes;
mod tangents;
mod textures;
mod unity;

pub use bake::{Bake, MeshNeeds, already_there};
pub use dressed::Character;
pub use files::image_in_archive;
pub use head::HeadFrame;
pub use import::clip;
pub use import::mmd::Reader as MmdReader;
pub use material::{AlphaMode, Material, MmdValues};
pub use mesh::{Bounds, Mesh, Vertex};
pub use model::{Map, MissingTexture, Model, ModelError, ModelSource, Part, UnusedImage};
pub use part_values::PartValue;
pub use posing::Hit;
pub use rig::{Bone, Rig};
