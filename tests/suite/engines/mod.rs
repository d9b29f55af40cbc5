//! The engine targets: pictures from Godot and three.js, Unity's files through DXC, and what all three share.

mod dxc;
mod files;
mod pictures;
mod projects;
pub mod translation;
mod unity;
