//! Models: importing them, finding their parts' roles and maps, and baking what they lack.
//!
//! An importer fills an [`import::Imported`] in the file's own terms. [`Model`] finishes that into a mesh
//! that is Y up and faces +Z, with textures and roles. A [`Character`] is a model with one
//! look's choices laid over it.

mod assembly;
mod dressed;
pub mod face_masks;
mod face_shape;
mod folder;
mod head;
mod import;
mod material;
mod mesh;
mod model;
mod neutral;
mod role_names;
mod role_places;
mod shapes;
mod sibling_maps;
mod tangents;

pub use dressed::Character;
pub use head::HeadFrame;
pub use material::{AlphaMode, Material};
pub use mesh::{Bounds, Mesh, Vertex};
pub use model::{Map, MissingTexture, Model, ModelError, ModelSource, Part};
