//! A look: its graphs, groups and parameters, the edits that change them, undo, load and save.
//!
//! A look may hold anything that its file held, faults included, so that it opens and can be mended.
//! Judging it is the compiler's job.

mod arrange;
mod catalog;
mod clipboard;
mod declaration;
mod embedded;
mod graph;
mod graph_file;
mod grouping;
mod history;
mod lighting;
mod look;
mod parameters;
mod picture;
mod pieces;
mod pose;
pub mod presets;
pub mod recovery;
mod settings;
mod stage;
mod storage;
pub mod textures;
mod variants;

pub use arrange::arrange;
pub use catalog::Catalog;
pub use declaration::Declaration;
pub use embedded::Embedded;
pub use graph::{End, Frame, Graph, Node, NodeIndex};
pub use grouping::SocketTypes;
pub use history::Document;
pub use lighting::{Fog, Lighting, Mood, PointLight};
pub use look::{Group, Look, Scope};
pub use picture::{Grade, Picture, ToneCurve};
pub use pieces::{Piece, PresetPiece};
pub use pose::{MotionChoice, PoseSettings};
pub use settings::{PartSettings, Role, RoleSettings, SmoothNormals};
pub use stage::{Backdrop, BackdropKind, Ground, Stage};
pub use storage::{FORMAT_VERSION, LookError};
pub use variants::Variant;

/// Fields that this version does not know. They are kept for the version that does.
pub type Extra = serde_json::Map<String, serde_json::Value>;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
