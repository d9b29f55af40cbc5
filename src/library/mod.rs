//! The node library: reads node files into signatures.
//!
//! Bundled nodes are embedded. Folders of the artist's own nodes are laid over them, and a file with a
//! fault is reported without keeping the others from loading.

mod code;
mod gradient;
pub mod node_file;
mod node_folder;
pub mod prelude;
mod signature;
mod slot;
mod syntax;
pub mod texture;
mod types;
mod value;

pub use code::{Code, Piece, Unit};
pub use gradient::{Curve, Gradient};
pub use node_folder::Library;
pub use signature::{Fallback, Kind, PassKind, Signature, Socket, Translation};
pub use slot::Slot;
pub use syntax::{TokenKind, tokenize};
pub use texture::{Filter, TextureRef, TextureSource, Usage, Wrap};
pub use types::Type;
pub use value::Value;
