//! Motions: other players' poses, retargeting, springs, skinning and films.

mod films;
mod peers;
pub mod players;
pub mod skinning;
pub mod writers;
