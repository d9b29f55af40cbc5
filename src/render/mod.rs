//! Draws a character in a look. The same code serves the window, the command line and library users.
//!
//! A [`Workshop`] makes and keeps the slow things (pipelines, textures), and binds them into a
//! [`Prepared`] list of draws. A [`Renderer`] draws that list: shadow map, pre-passes, the stage and the
//! colour pass in linear light with 4× MSAA, once for each sample, and then the finish. Until the driver
//! has compiled the list's pipelines, the `interpreter` draws the same passes on the processor.

mod adapter;
mod ambient;
mod camera;
mod driver;
mod finish;
mod frame;
mod gpu;
mod interpreter;
mod mesh;
mod mips;
mod morphed_materials;
mod parts;
mod pipelines;
mod pixel_probe;
mod planning;
mod portrait;
mod prepared;
mod priority;
mod scene;
mod skinned_mesh;
mod skinning;
mod software;
mod stage;
mod textures;
mod tile_model;
mod tiles;
pub mod uniforms;
pub mod video;
mod view;
mod workshop;

#[cfg(feature = "internals")]
pub use adapter::adapter_rank;
pub use adapter::{AdapterSearch, describe_adapter, device_descriptor, new_instance};
pub use camera::{Camera, Framing, direction};
pub use finish::{FINISH_WGSL, finish_uniform};
pub use frame::Renderer;
pub use gpu::{Gpu, RenderError};
pub use parts::{part_traits, resolve_lut, resolve_texture};
pub use pixel_probe::PixelProbe;
pub use prepared::Prepared;
pub use priority::{Priority, put_window_first};
pub use stage::{STAGE_WGSL, stage_uniform};
pub use textures::Sampled;
pub use tile_model::TileModel;
pub use tiles::{TileRenderer, TileSubject, TileUse, Tiles};
pub use view::{Background, Samples, View};
pub use workshop::{Patience, Workshop};
