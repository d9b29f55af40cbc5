//! Draws a character in a look. The same code serves the window, the command line and library users.
//!
//! A [`Workshop`] makes and keeps the slow things (pipelines, textures), and binds them into a
//! [`Prepared`] list of draws. A [`Renderer`] draws that list: shadow map, depth pre-pass, the colour
//! pass in linear light with 4× MSAA, then bloom and tone mapping.

mod ambient;
mod camera;
mod frame;
mod gpu;
mod mips;
mod parts;
mod pipelines;
mod portrait;
mod post;
mod scene;
mod textures;
mod tiles;
pub mod uniforms;
mod variant;
mod warm;
mod workshop;

pub use camera::{Camera, Framing, direction};
pub use frame::{Background, Renderer, View};
pub use gpu::{Gpu, RenderError};
pub use parts::{part_traits, resolve_texture};
pub use tiles::{TileRenderer, TileUse, Tiles};
pub use workshop::{Patience, Prepared, Workshop};
