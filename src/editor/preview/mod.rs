//! The live picture: keeping it up to date, showing it, and the thumbnails on nodes.

mod cast;
mod engine;
mod gizmo;
mod layer;
mod motion_menu;
mod screen_texture;
mod thumbnails;
mod timeline;
mod toolbar;
mod video;
mod viewport;

pub use engine::Engine;
pub use thumbnails::Thumbnails;
pub use viewport::Viewport;
