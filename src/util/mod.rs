//! Helpers that every layer uses and that know nothing of graphs.

pub mod color;
pub mod files;
pub mod images;
pub mod json;
pub mod lut;
pub mod names;
pub mod stored_image;
