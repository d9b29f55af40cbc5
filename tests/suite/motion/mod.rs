//! Motions: other players' poses, retargeting, physics, skinning, cameras and films.

mod bundled_character;
mod cameras;
mod films;
mod looks;
mod materials;
pub mod mmd_writer;
mod peers;
pub mod players;
pub mod rigid_bodies;
pub mod skinning;
pub mod vrm;
pub mod writers;
